"""Checks what kcat read, saves the metrics for promtool, and asks Prometheus as Grafana would."""

import itertools
import json
import math
import re
import socket
import subprocess
import sys
import time
import urllib.parse
import urllib.request
from datetime import datetime
from pathlib import Path

MONITORING = Path("deploy/monitoring")
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))
PATIENCE_SECONDS = 120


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
    scans = [stamp for stamp, _ in itertools.groupby(row["time"] for row in rows)]
    times = [datetime.strptime(stamp, "%Y-%m-%dT%H:%M:%S.%fZ") for stamp in scans]
    assert times == sorted(set(times)) and len(times) == len({row["cpi"] for row in rows})
    print(f"kcat read {len(rows)} flat detections in {len(scans)} scans.")


def check_metrics(display: str, work: Path) -> None:
    with OPENER.open(display + "metrics", timeout=30) as answer:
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


def has_figures(prometheus: str, query: str) -> bool:
    """Prometheus refuses a wrong query with an error, which ends the check."""
    typed = query.replace("$__rate_interval", "5s").replace("$receiver", "demo")
    address = f"http://{prometheus}/api/v1/query?{urllib.parse.urlencode({'query': typed})}"
    with OPENER.open(address, timeout=30) as answer:
        series = json.load(answer)["data"]["result"]
    return bool(series) and all(math.isfinite(float(each["value"][1])) for each in series)


def check_dashboard(display: str, work: Path) -> None:
    """Every query of the dashboard gives figures, from a Prometheus that scrapes the display."""
    config = (MONITORING / "prometheus.yml").read_text().replace("15s", "1s")
    target = urllib.parse.urlsplit(display).netloc
    (work / "prometheus.yml").write_text(config.replace("127.0.0.1:3000", target))
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = f"127.0.0.1:{spare.getsockname()[1]}"
    panels = json.loads((MONITORING / "grafana-dashboard.json").read_text())["panels"]
    queries = [each["expr"] for panel in panels for each in panel["targets"]]
    command = ["prometheus", "--config.file=prometheus.yml", "--storage.tsdb.path=series",
               f"--web.listen-address={address}"]
    log = work / "prometheus.log"
    with log.open("w") as out, subprocess.Popen(command, cwd=work, stderr=out) as prometheus:
        try:
            empty, deadline = queries, time.monotonic() + PATIENCE_SECONDS
            while empty:
                assert prometheus.poll() is None, log.read_text()
                assert time.monotonic() < deadline, empty
                time.sleep(1)
                if "Server is ready" in log.read_text():
                    empty = [query for query in empty if not has_figures(address, query)]
        finally:
            prometheus.terminate()
    print(f"Prometheus gives figures for all {len(queries)} queries of the dashboard.")


if __name__ == "__main__":
    folder = Path(sys.argv[2])
    check_detections((folder / "detections").read_text().splitlines())
    check_metrics(sys.argv[1], folder)
    check_dashboard(sys.argv[1], folder)
