"""What the output must be like."""

import itertools
from collections import Counter
from operator import itemgetter
from typing import Any

from processes import Failure
from records import Codec
from topics import OUTPUTS, Output


def decoded(output: Output, topic: str, key: str, schema: str) -> list[Any]:
    codec = Codec(schema)
    return [codec.decode(*record) for record in output.get((topic, key), [])]


def check_whole(job: str, output: Output, noted: dict[str, int]) -> None:
    """Each stream has each CPI once and in order. Only a killed sender's last may lack samples."""
    for topic, key in output:
        if topic == "rejects":
            raise Failure(f"{job} rejected a record: {decoded(output, topic, key, 'Reject')[0]}")
    for receiver in ("array", *noted):
        reports = decoded(output, "detections", receiver, "CpiReport")
        if len(reports) < noted.get(receiver, 1):
            raise Failure(f"{job} has only {len(reports)} reports of {receiver}.")
        for stream, group in itertools.groupby(reports, itemgetter("stream")):
            run = list(group)
            for cpi, report in enumerate(run):
                if report["cpi"] != cpi or (report["status"] != "ok" and report is not run[-1]):
                    raise Failure(f"{job} has CPI {report['cpi']}, {report['status']}, where a "
                                  f"whole CPI {cpi} of {receiver}'s stream {stream} should be. "
                                  + report["reason"])
        if receiver == "array" and not any(echo["bearingDeg"] is not None for report in reports
                                           for echo in report["detections"]):
            raise Failure(f"{job} measured no bearing.")


def print_counts(disturbed: Output, calm: Output) -> None:
    print(f"{'topic':16} {'undisturbed':>11} {'with faults':>11} "
          f"{'missing':>8} {'doubled':>8} {'changed':>8}")
    for topic in OUTPUTS:
        expected, seen = (Counter((key, repr(record)) for (name, key), records in output.items()
                                  if name == topic for record in records)
                          for output in (calm, disturbed))
        surplus = seen - expected
        doubled = sum(count for record, count in surplus.items() if record in expected)
        print(f"{topic:16} {expected.total():11} {seen.total():11} {(expected - seen).total():8} "
              f"{doubled:8} {surplus.total() - doubled:8}")


def check_same(disturbed: Output, calm: Output) -> None:
    """Each key of each topic has the same bytes in the same order."""
    for topic, key in sorted(calm.keys() | disturbed.keys()):
        pairs = itertools.zip_longest(calm.get((topic, key), []), disturbed.get((topic, key), []))
        for index, (first, second) in enumerate(pairs):
            if first != second:
                raise Failure(f"Record {index} of {key} on {topic} is not the undisturbed run's.")
    empty = set(OUTPUTS) - {"rejects"} - {topic for topic, _ in calm}
    if empty:
        raise Failure(f"The run was too short to compare anything on {', '.join(sorted(empty))}.")
