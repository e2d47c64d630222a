"""Runs the example producer and consumer against `tyto up`, on a simulated scene."""

import json
import re
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

CPIS = 4
CPI_SECONDS = 0.25
PATIENCE_SECONDS = 180


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def run(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdout=subprocess.PIPE, timeout=PATIENCE_SECONDS).stdout


def exchange(folder: Path, servers: str) -> str:
    """Sends a file for each channel, and returns what the consumer prints."""
    run("./tyto", "simulate", "--scene", "dab", "--out", folder / "scene",
        "--seconds", CPIS * CPI_SECONDS)
    samples = memoryview((folder / "scene.sigmf-data").read_bytes()).cast("H")
    for channel in (0, 1):
        (folder / f"{channel}.cu8").write_bytes(samples[channel::2].tobytes())
    truth = json.loads((folder / "scene.truth.json").read_text())
    run(sys.executable, "-B", "examples/producer.py", folder / "0.cu8", folder / "1.cu8",
        "--format", "cu8", "--rate", truth["sampleRateHz"], "--frequency", truth["frequencyHz"],
        "--bootstrap-servers", servers)
    return run(sys.executable, "-B", "examples/consumer.py", "--count", CPIS,
               "--bootstrap-servers", servers)


def check(printed: str, folder: Path) -> None:
    """Each aircraft is in each CPI, within a quarter of DAB's resolution."""
    found = re.findall(r"'python' CPI (\d+): (\d+) m (\S+) m/s", printed)
    for aircraft in json.loads((folder / "scene.truth.json").read_text())["aircraft"]:
        rate = aircraft["rangeRateMps"]
        for cpi in range(CPIS):
            metres = aircraft["rangeM"] + rate * (cpi + 0.5) * CPI_SECONDS
            if not any(int(c) == cpi and abs(int(m) - metres) < 50 and abs(float(v) - rate) < 1.3
                       for c, m, v in found):
                sys.exit(f"CPI {cpi} lacks the aircraft at {metres:.0f} m:\n{printed}")
    print(f"The examples carried {len(found)} detections in {CPIS} CPIs.")


def main() -> None:
    port = free_port()
    with tempfile.TemporaryDirectory() as name, subprocess.Popen(
            ["./tyto", "up", "--data", f"{name}/data", "--cpi", str(CPI_SECONDS),
             "--kafka-port", str(port), "--dashboard-port", str(free_port()),
             "--display-port", str(free_port())],
            stderr=subprocess.PIPE, text=True) as service:
        try:
            assert service.stderr is not None
            said = []
            for line in service.stderr:
                said.append(line)
                if "is running" in line:
                    break
            else:
                sys.exit("tyto up did not start:\n" + "".join(said))
            check(exchange(Path(name), f"127.0.0.1:{port}"), Path(name))
        finally:
            service.terminate()


if __name__ == "__main__":
    main()
