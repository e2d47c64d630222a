"""Prints the CPU seconds that SciPy's FFT takes over one second of a recording's two channels."""
import json
import sys
import time
from pathlib import Path

import numpy
import scipy.fft

POINTS = 8192
BLOCKS = 32
SECONDS = 0.7


def seconds_per_sample() -> float:
    """In single precision, on blocks that stay in the cache."""
    samples = numpy.full((BLOCKS, POINTS), 1j, numpy.complex64)
    done = 0
    start = time.process_time()
    while (spent := time.process_time() - start) < SECONDS:
        scipy.fft.fft(samples)
        done += BLOCKS * POINTS
    return spent / done


if __name__ == "__main__":
    metadata = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    print(2 * metadata["global"]["core:sample_rate"] * seconds_per_sample())
