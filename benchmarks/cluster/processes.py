"""Processes that are started again when they end, as Docker would, and that can be harmed."""

import contextlib
import os
import signal
import socket
import subprocess
import time
from pathlib import Path
from typing import Callable, Optional, Sequence

PATIENCE_SECONDS = 400  # only a failing run waits this long
GRACE_SECONDS = 10  # from SIGTERM to SIGKILL, as in Docker
Command = Sequence[object]


class Failure(Exception):
    """The run has failed, for the reason in the message."""


def free_port() -> int:
    """One under the range of outgoing connections, so it stays free while its owner is down."""
    while True:
        port = 20_000 + int.from_bytes(os.urandom(2), "big") % 12_000
        with socket.socket() as probe, contextlib.suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port


class Process:
    """A command in a process group of its own. All its lives share one log."""

    def __init__(self, name: str, command: Command, folder: Path, env: dict[str, str]) -> None:
        self.name = name
        self.command = command
        self.folder = folder
        self.env = env
        self.log = folder / f"{name}.log"
        self.own_exits = 0
        self._child: Optional[subprocess.Popen[bytes]] = None
        self._down_seconds = 0.0
        self._next_step: Optional[tuple[float, Callable[[], None]]] = None
        self._start()

    @property
    def pid(self) -> int:
        if self._child is None:
            raise Failure(f"The {self.name} is not running.")
        return self._child.pid

    def is_unharmed(self) -> bool:
        return self._child is not None and self._next_step is None and self._child.poll() is None

    def kill(self, down_seconds: float) -> None:
        self._end(signal.SIGKILL, down_seconds)

    def restart(self, down_seconds: float) -> None:
        self._end(signal.SIGTERM, down_seconds)

    def pause(self, seconds: float) -> None:
        self._signal(signal.SIGSTOP)
        self._after(seconds, lambda: self._signal(signal.SIGCONT))

    def tend(self) -> None:
        """Does what is due: wakes the process, or starts it again."""
        if self._child is not None and self._child.poll() is not None:
            asked = self._next_step is not None
            self.own_exits += not asked and self._child.returncode != 0
            self.close()
            self._after(self._down_seconds if asked else 1, self._start)
        if self._next_step is not None and time.monotonic() >= self._next_step[0]:
            step, self._next_step = self._next_step[1], None
            step()

    def close(self) -> None:
        if self._child is not None:
            self._signal(signal.SIGKILL)
            self._child.wait()
            self._child = None

    def _start(self) -> None:
        with self.log.open("ab") as log:
            self._child = subprocess.Popen(
                [str(word) for word in self.command], cwd=self.folder, env=os.environ | self.env,
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, preexec_fn=os.setpgrp)

    def _end(self, how: signal.Signals, down_seconds: float) -> None:
        self._signal(how)
        self._down_seconds = down_seconds
        self._after(GRACE_SECONDS, lambda: self._end(signal.SIGKILL, down_seconds))

    def _after(self, seconds: float, step: Callable[[], None]) -> None:
        self._next_step = (time.monotonic() + seconds, step)

    def _signal(self, which: signal.Signals) -> None:
        if self._child is not None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._child.pid, which)


class Supervisor:
    """Tends its processes whenever it waits."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.processes: list[Process] = []

    def start(self, name: str, command: Command, **env: str) -> Process:
        self.processes.append(Process(name, command, self.folder, env))
        return self.processes[-1]

    def remove(self, *processes: Process) -> None:
        for process in processes:
            process.close()
            self.processes.remove(process)

    def run(self, command: Command, **env: str) -> str:
        """Runs a command to its end, and returns what it printed."""
        words = [str(word) for word in command]
        done = subprocess.run(words, cwd=self.folder, env=os.environ | env, text=True, check=False,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=PATIENCE_SECONDS)
        if done.returncode != 0:
            raise Failure(f"{Path(words[0]).name} exited with {done.returncode}:\n{done.stdout}")
        return done.stdout

    def wait_for(self, what: str, ready: Callable[[], object],
                 seconds: float = PATIENCE_SECONDS) -> None:
        deadline = time.monotonic() + seconds
        while True:
            for process in self.processes:
                process.tend()
            if ready():
                return
            if time.monotonic() > deadline:
                raise Failure(f"Waited {seconds} s in vain for {what}.")
            time.sleep(0.2)

    def sleep(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        self.wait_for("the clock", lambda: time.monotonic() >= end)

    def close(self) -> None:
        self.remove(*self.processes)
