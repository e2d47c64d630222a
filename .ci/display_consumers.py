"""Checks what kcat read, and saves the metrics and dashboard queries for promtool."""

import itertools
import json
import re
import sys
import urllib.request
from datetime import datetime
from pathlib import Path

MONITORING = Path("deploy/monitoring")


def check_detections(lines: list[str]) -> None:
    """Stone Soup's reader starts a new scan whenever the time changes."""
    rows = [json.loads(line) for line in lines]
    assert len(rows) == 40, len(rows)
    for row in rows:
        assert row["receiver"] == "demo", row
        optional = {"accelerationMps2", "bladeRateHz", "bearingDeg", "bearingStdDeg",
                    "elevationDeg", "elevationStdDeg"}
        assert all(
            isinstance(value, (str, int, float)) or (value is None and name in optional)
            for name, value in row.items()
        ), row
        assert row["rangeM"] > 0 and row["dopplerHz"] * row["rangeRateMps"] < 0, row
    scans = [time for time, _ in itertools.groupby(row["time"] for row in rows)]
    times = [datetime.strptime(time, "%Y-%m-%dT%H:%M:%S.%fZ") for time in scans]
    assert times == sorted(set(times)) and len(times) == len({row["cpi"] for row in rows})
    print(f"kcat read {len(rows)} flat detections in {len(scans)} scans.")


def check_metrics(display: str, work: Path) -> None:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(display + "metrics", timeout=30) as answer:
        metrics = answer.read().decode()
    (work / "metrics").write_text(metrics)
    dashboard = (MONITORING / "grafana-dashboard.json").read_text()
    used = set(re.findall(r"tyto_\w+", dashboard + (MONITORING / "alerts.yml").read_text()))
    sampled = set(re.findall(r"^tyto_\w+", metrics, re.MULTILINE))
    # A counter by kind has no sample until one of its kinds occurs.
    counters = set(re.findall(r"^# TYPE (tyto_\w+) counter", metrics, re.MULTILINE))
    missing = used - sampled - counters
    assert used and not missing, missing
    print(f"All {len(used)} metrics of the dashboard and the alerts exist.")
    rules = [
        {
            "record": f"panel{panel['id']}:{target['refId']}",
            "expr": target["expr"].replace("$__rate_interval", "1m"),
        }
        for panel in json.loads(dashboard)["panels"]
        for target in panel["targets"]
    ]
    (work / "dashboard.json").write_text(json.dumps({"groups": [{"name": "all", "rules": rules}]}))


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    check_detections((folder / "detections").read_text().splitlines())
    check_metrics(sys.argv[1], folder)
