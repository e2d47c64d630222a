"""An array that sends samples through `tyto send`, and a network of sites that send reports."""

import sys
import time
from pathlib import Path

from cluster import QUICK, ROOT, class_path, java
from processes import Process, Supervisor

# With one chunk a second, the job's work is small beside that of starting its JVMs.
ARRAY_SPEED = 0.05


class Senders:
    def __init__(self, supervisor: Supervisor, seconds: int, seed: int) -> None:
        """Writes their inputs. The network has reports for twice so many seconds."""
        self.supervisor = supervisor
        self.config = supervisor.folder / "radar.conf"
        self.array: list[Process] = []
        self.feeds: list[Process] = []
        supervisor.run(java("dev.tyto.benchmarks.cluster.Inputs", supervisor.folder, seconds, seed))

    def start(self, servers: str) -> None:
        """Each life of the array's sender plays the recording from its start, as a new stream."""
        self.array = [self.supervisor.start(
            "array",
            ["bash", ROOT / "cli/src/main/sh/tyto", "send", "array.sigmf-meta", "--receiver=array",
             f"--config={self.config}", "--start-time=now", f"--speed={ARRAY_SPEED}",
             f"--bootstrap-servers={servers}"],
            TYTO_CLASSPATH=class_path(), TYTO_JAVA_OPTS=f"-XX:-UseParallelGC {QUICK}")]
        feed = [sys.executable, "-B", Path(__file__).with_name("feed.py"), servers]
        start = time.time()
        self.feeds = [self.supervisor.start(file.stem, [*feed, file, start])
                      for file in sorted(self.supervisor.folder.glob("*.jsonl"))]

    def stop(self) -> None:
        self.supervisor.remove(*self.array, *self.feeds)

    def noted(self) -> dict[str, int]:
        """How many of each site's reports the broker is known to have taken."""
        return {note.stem: int(note.read_text())
                for note in self.supervisor.folder.glob("site-*.sent")}
