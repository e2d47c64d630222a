#!/usr/bin/env python3
"""Prints Tyto's reports from the first one that the broker still has, a line a detection."""

import argparse
import contextlib
import itertools
import uuid
from typing import Any, Generator

from confluent_kafka import Consumer, KafkaException

from records import Codec


def reports(servers: str) -> Generator[Any, None, None]:
    """Each CPI's report, as a dict with the fields of CpiReport.avsc."""
    codec = Codec("CpiReport")
    kafka = Consumer({
        "bootstrap.servers": servers,
        "group.id": f"example-{uuid.uuid4()}",
        "enable.auto.commit": False,
        "auto.offset.reset": "earliest",
        "isolation.level": "read_committed",  # or a crash of the job would repeat reports
    })
    with contextlib.closing(kafka):
        kafka.subscribe(["tyto.detections"])
        while True:
            message = kafka.poll(1.0)
            if message is None:
                continue
            if message.error():
                raise KafkaException(message.error())
            yield codec.decode(message.value(), message.headers())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bootstrap-servers", default="localhost:9092")
    parser.add_argument("--count", type=int, help="stop after so many CPIs")
    options = parser.parse_args()
    with contextlib.closing(reports(options.bootstrap_servers)) as stream:
        for report in itertools.islice(stream, options.count):
            head = f"{report['receiver']!r} CPI {report['cpi']}:"
            if report["status"] != "ok":
                print(head, report["status"], report["reason"], flush=True)
            for echo in report["detections"]:
                blades = [f"blades {echo['bladeRateHz']:.0f} Hz"] if echo["bladeRateHz"] else []
                print(head, f"{echo['rangeM']:.0f} m {echo['rangeRateMps']:+.1f} m/s",
                      f"{echo['snrDb']:.0f} dB", *blades, flush=True)


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        main()
