"""Follows the manual's pages word for word, in the current folder.

A block that opens with "sh run" must succeed. One with "sh serve" runs until the page ends, and
must then stop cleanly at Ctrl-C. One with "ini file=NAME" is saved under that name.
"""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Iterator

BLOCK = re.compile(r"^```\w+ (run|serve|file=\S+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
READY = re.compile(r"is running|true range")
PATIENCE_SECONDS = 400


@contextmanager
def serving(commands: str) -> Iterator[None]:
    # The last command takes the shell's place, and so gets the signal.
    script = re.sub(r"(?s)(.*)^\./tyto", r"\1exec env --default-signal=INT ./tyto", commands,
                    flags=re.MULTILINE)
    with tempfile.NamedTemporaryFile() as log:
        server = subprocess.Popen(["bash", "-ec", script], stdout=log, stderr=log,
                                  start_new_session=True)
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not READY.search(Path(log.name).read_text()):
                if server.poll() is not None or time.monotonic() > deadline:
                    sys.exit(f"This did not start:\n{commands}{Path(log.name).read_text()}")
                time.sleep(0.2)
            yield
            server.send_signal(signal.SIGINT)
            if server.wait(PATIENCE_SECONDS):
                sys.exit(f"This did not stop cleanly:\n{commands}{Path(log.name).read_text()}")
        finally:
            if server.poll() is None:
                os.killpg(server.pid, signal.SIGKILL)


def follow(page: Path) -> int:
    blocks = BLOCK.findall(page.read_text())
    with ExitStack() as servers:
        for kind, text in blocks:
            if kind == "serve":
                servers.enter_context(serving(text))
                if "tyto demo" in text:
                    servers.close()
            elif kind == "run":
                subprocess.run(["bash", "-ec", text], check=True, timeout=PATIENCE_SECONDS,
                               stdout=subprocess.DEVNULL)
            else:
                Path(kind.removeprefix("file=")).write_text(text)
    return len(blocks)


if __name__ == "__main__":
    followed = sum(follow(page) for page in sorted(Path("docs").glob("*.md")))
    if not followed:
        sys.exit("The manual has no block to follow.")
    print(f"Followed {followed} blocks of the manual.")
