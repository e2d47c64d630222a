"""Writes the files beside it, which ForeignFilesTest reads, with the libraries that users have.

On Debian: apt-get install gnuradio python3-h5py python3-hdf5storage python3-scipy
"""
import os
from pathlib import Path
from typing import Any

import h5py
import hdf5storage
import numpy as np
import pmt
from gnuradio import blocks, gr
from scipy import io

RATE, FREQUENCY, START = 2_048_000, 225_648_000, 1_767_225_600
N = np.arange(48)
REF = (N + 1) - 2j * N
SURV = (100 - 3 * N) + 1j * (N % 7)
BOTH = np.array([REF, SURV])
TUNING: dict[str, Any] = {"fs": float(RATE), "fc": float(FREQUENCY)}


def parts(samples: Any, kind: str) -> Any:
    """With I and Q along a further, last axis."""
    return np.stack([samples.real, samples.imag], axis=-1).astype(kind)


def numpy_files() -> None:
    np.save("rows.npy", BOTH.astype("c8"))
    np.save("columns.npy", np.ascontiguousarray(BOTH.T))
    np.save("fortran.npy", BOTH.T.astype(">c8"))
    np.save("integers.npy", parts(BOTH, "i2"))
    np.save("four-columns.npy", parts(BOTH.T, "i8").reshape(-1, 4))
    np.save("records.npy", parts(BOTH, "i1").view([("re", "i1"), ("im", "i1")]))
    np.savez("named.npz", surv=SURV, ref=REF, t=N / RATE, sample_rate=RATE, center_freq=FREQUENCY,
             timestamp=START, notes={"pickled": True})
    np.savez_compressed("packed.npz", iq=BOTH.T, Fs=RATE, fc_MHz=FREQUENCY / 1e6)
    np.savez("numbered.npz", ch10=SURV, ch9=REF, **TUNING)
    np.savez("unclear.npz", north=SURV, south=REF, west=REF * 0, **TUNING)
    np.savez("map.npz", power=np.zeros((65, 65), "u1"), **TUNING)
    np.savetxt("complex.txt", BOTH.T, "%.4g", header="reference, surveillance")


def matlab_files() -> None:
    io.savemat("named.mat", {"surv": SURV, "note": "roof", "ref": REF, **TUNING})
    io.savemat("packed.mat", {"x": BOTH.T.astype("c8"), **TUNING}, do_compression=True)
    io.savemat("structure.mat", {"data": {"sig_sur": SURV, "sig_ref": REF, "params": TUNING}},
               do_compression=True, oned_as="column")
    io.savemat("integers.mat", {"iq": parts(BOTH.T, "i2").reshape(-1, 4), **TUNING})
    hdf5storage.savemat("v73.mat", {"Surv": SURV, "Ref": REF, **TUNING},
                        store_python_metadata=False)


def hdf5_files() -> None:
    with h5py.File("plain.h5", "w", userblock_size=1024) as file:
        file["samples"] = BOTH.astype("c8")
        file.attrs.update({"sample_rate": RATE, "frequency": [FREQUENCY], "site": "roof"})
    with h5py.File("chunked.h5", "w") as file:
        data = file.create_dataset("run/iq", data=BOTH.T, chunks=(20, 1), compression="gzip",
                                   shuffle=True, maxshape=(None, 2))
        data.attrs.update(TUNING)
    with h5py.File("latest.h5", "w", libver="latest") as file:
        file.create_dataset("iq", data=parts(BOTH, "i2"), chunks=(2, 13, 2), compression="lzf")
        file.update(TUNING)


def tag(offset: int, key: str, value: Any) -> Any:
    return gr.tag_utils.python_to_tag((offset, pmt.intern(key), value, pmt.PMT_F))


def stamp(samples: int) -> Any:
    return pmt.make_tuple(pmt.from_uint64(START), pmt.from_double(samples / RATE))


def meta_sink(name: str, samples: Any, detached: bool = False, lost: int = 0) -> None:
    """With the tags of UHD's source, which sends a new time after an overflow."""
    width = samples.size // N.size
    tags = [tag(0, "rx_time", stamp(0)), tag(0, "rx_freq", pmt.from_double(FREQUENCY))]
    tags += [tag(30, "rx_time", stamp(30 + lost))] if lost else [tag(30, "burst", pmt.PMT_T)]
    graph = gr.top_block()
    sink = blocks.file_meta_sink(8 * width, name, RATE, 1, blocks.GR_FILE_FLOAT, True, 20,
                                 pmt.make_dict(), detached)
    graph.connect(blocks.vector_source_c(samples.ravel().tolist(), False, width, tags), sink)
    graph.run()
    sink.close()


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    numpy_files()
    matlab_files()
    hdf5_files()
    meta_sink("inline.dat", BOTH.T)
    meta_sink("detached.dat", BOTH.T, detached=True)
    meta_sink("overflow.dat", BOTH.T, lost=500)
