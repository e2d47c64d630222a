"""A site that forwards a file of records at half the pace of the air, and resumes where it was.

Takes the brokers, the file, and the time of its first record. Like a real site, it notes its
progress only now and then, so that it repeats some records after a crash.
"""

import sys
import time
from pathlib import Path
from typing import Optional

from confluent_kafka import KafkaError, Message, Producer

RECORD_SECONDS = 1
NOTE_EVERY = 5


def main(servers: str, file: Path, start: float) -> None:
    note = file.with_suffix(".sent")
    lines = file.read_bytes().splitlines()
    kafka = Producer({"bootstrap.servers": servers, "enable.idempotence": True,
                      "message.timeout.ms": 0, "reconnect.backoff.max.ms": 1000})

    def check(error: Optional[KafkaError], _: Message) -> None:
        if error is not None:
            sys.exit(f"Kafka did not take a record: {error.str()}.")

    for index in range(int(note.read_text()) if note.exists() else 0, len(lines)):
        time.sleep(max(0, start + index * RECORD_SECONDS - time.time()))
        kafka.produce("tyto.observations", lines[index], file.stem, partition=0, on_delivery=check)
        if index % NOTE_EVERY == 0:
            kafka.flush()
            file.with_suffix(".new").write_text(str(index + 1))
            file.with_suffix(".new").replace(note)
    kafka.flush()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]))
