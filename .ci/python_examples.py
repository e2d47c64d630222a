"""Runs the examples against `tyto up`, on a simulated scene. Takes a Python with Stone Soup."""

import contextlib
import json
import re
import socket
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Iterator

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


@contextlib.contextmanager
def started(*command: object) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen([str(word) for word in command], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as process:
        watchdog = threading.Timer(3 * PATIENCE_SECONDS, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.terminate()


def await_line(process: subprocess.Popen[str], text: str) -> None:
    assert process.stdout is not None
    said = []
    for line in process.stdout:
        said.append(line)
        if text in line:
            return
        if line.startswith("Exception in thread"):
            process.terminate()
    sys.exit(f"{process.args!r} never said '{text}':\n" + "".join(said))


def simulate(folder: Path) -> None:
    run("./tyto", "simulate", "--scene", "dab", "--out", folder / "scene",
        "--seconds", CPIS * CPI_SECONDS)
    samples = memoryview((folder / "scene.sigmf-data").read_bytes()).cast("H")
    for channel in (0, 1):
        (folder / f"{channel}.cu8").write_bytes(samples[channel::2].tobytes())


def exchange(folder: Path, servers: str) -> str:
    """Sends a file for each channel, and returns what the consumer prints."""
    truth = json.loads((folder / "scene.truth.json").read_text())
    run(sys.executable, "-B", "examples/producer.py", folder / "0.cu8", folder / "1.cu8",
        "--format", "cu8", "--rate", truth["sampleRateHz"], "--frequency", truth["frequencyHz"],
        "--bootstrap-servers", servers)
    return run(sys.executable, "-B", "examples/consumer.py", "--count", CPIS,
               "--bootstrap-servers", servers)


def check(who: str, printed: str, cpis: range, folder: Path) -> None:
    """Each aircraft is in each of these CPIs, within a quarter of DAB's resolution."""
    found = re.findall(r"CPI (\d+): (\d+) m (\S+) m/s", printed)
    for aircraft in json.loads((folder / "scene.truth.json").read_text())["aircraft"]:
        rate = aircraft["rangeRateMps"]
        for cpi in cpis:
            metres = aircraft["rangeM"] + rate * (cpi + 0.5) * CPI_SECONDS
            if not any(int(c) == cpi and abs(int(m) - metres) < 50 and abs(float(v) - rate) < 1.3
                       for c, m, v in found):
                sys.exit(f"{who}'s CPI {cpi} lacks the aircraft at {metres:.0f} m:\n{printed}")
    print(f"{who} printed {len(found)} echoes in {len(cpis)} CPIs.")


def main() -> None:
    port = free_port()
    servers = f"127.0.0.1:{port}"
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        service = stack.enter_context(started(
            "./tyto", "up", "--data", folder / "data", "--cpi", CPI_SECONDS, "--kafka-port", port,
            "--dashboard-port", free_port(), "--display-port", free_port()))
        await_line(service, "is running")
        soup = None
        if len(sys.argv) > 1:
            soup = stack.enter_context(started(
                sys.argv[1], "-B", "examples/stone_soup.py", "python", "--count", CPIS - 1,
                "--bootstrap-servers", servers))
        simulate(folder)
        if soup:
            await_line(soup, "The sky is empty")
        check("The consumer", exchange(folder, servers), range(CPIS), folder)
        if soup:
            # A track needs two CPIs, and the reader gives a CPI out when the next has begun.
            check("Stone Soup", soup.communicate()[0], range(1, CPIS - 1), folder)


if __name__ == "__main__":
    main()
