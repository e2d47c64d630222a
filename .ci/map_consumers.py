"""Has GDAL, readsb and tar1090's page read the aircraft of a running demo."""

import functools
import http.server
import json
import os
import shutil
import subprocess
import sys
import threading
import time
import urllib.request
from collections.abc import Callable
from pathlib import Path
from typing import Any

DISPLAY, BASESTATION_PORT, WORK = sys.argv[1], sys.argv[2], Path(sys.argv[3])
AIRCRAFT = 6
PATIENCE_SECONDS = 300


def get(path: str) -> bytes:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(DISPLAY + path, timeout=30) as answer:
        return bytes(answer.read())


def placed(text: bytes) -> dict[str, Any]:
    return {row["hex"].lstrip("~"): row for row in json.loads(text)["aircraft"] if "lat" in row}


def enough(read: Callable[[], bytes]) -> dict[str, Any]:
    """Waits for some aircraft, with and without ADS-B."""
    for _ in range(PATIENCE_SECONDS):
        rows = placed(read())
        if len(rows) >= AIRCRAFT and any(name.startswith("d") for name in rows):
            return rows
        time.sleep(1)
    raise AssertionError(f"Too few aircraft: {rows}")


def check_gdal() -> None:
    file = WORK / "positions.geojson"
    file.write_bytes(get("positions.geojson"))
    said = subprocess.check_output(["ogrinfo", "-al", str(file)], text=True)
    count = said.count("POINT Z (-")
    assert count >= AIRCRAFT and "time: DateTime" in said and "SIM10" in said, said
    print(f"GDAL read {count} aircraft.")


def check_readsb() -> None:
    file = WORK / "aircraft.json"
    file.write_text('{"aircraft": []}')
    with subprocess.Popen(
        ["readsb", "--net-only", "--net-bind-address=127.0.0.1", "--quiet", f"--write-json={WORK}",
         f"--net-connector=127.0.0.1,{BASESTATION_PORT},sbs_in"]
    ) as readsb:
        try:
            heard = enough(file.read_bytes)
        finally:
            readsb.terminate()
    sent = placed(get("data/aircraft.json"))
    both = heard.keys() & sent.keys()
    assert len(both) >= AIRCRAFT, (heard, sent)
    for name in both:
        assert abs(heard[name]["lat"] - sent[name]["lat"]) < 0.03, (heard[name], sent[name])
        assert abs(heard[name]["lon"] - sent[name]["lon"]) < 0.05, (heard[name], sent[name])
    assert any(row.get("flight", "").startswith("SIM") and "gs" in row for row in heard.values())
    print(f"readsb placed {len(both)} aircraft from the BaseStation lines.")


class Tar1090(http.server.SimpleHTTPRequestHandler):
    """tar1090's files, with its data from the display."""

    def do_GET(self) -> None:
        path = self.path.split("?")[0]
        if path not in ("/data/aircraft.json", "/data/receiver.json"):
            return super().do_GET()
        self.send_response(200)
        self.end_headers()
        self.wfile.write(get(path[1:]))

    def log_message(self, format: str, *args: Any) -> None:
        pass


def check_tar1090(html: str) -> None:
    handler = functools.partial(Tar1090, directory=html)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = subprocess.check_output(
            ["chromium", "--headless", "--disable-gpu", "--disable-background-networking",
             "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
             f"--user-data-dir={WORK}/chromium", "--window-size=1400,900", "--dump-dom",
             "--virtual-time-budget=8000", *["--no-sandbox"] * (os.geteuid() == 0),
             f"http://127.0.0.1:{server.server_port}/?zoom=8"],
            text=True, stderr=subprocess.DEVNULL, timeout=PATIENCE_SECONDS)
        server.shutdown()
    listed = page.count(">SIM10")
    assert listed >= AIRCRAFT - 2, page[-3000:]
    print(f"tar1090's page listed {listed} aircraft by their callsigns.")


if __name__ == "__main__":
    enough(lambda: get("data/aircraft.json"))
    check_gdal()
    (WORK / "metrics").write_bytes(get("metrics"))
    assert b"tyto_adsb_seen_by_bearing_total{" in (WORK / "metrics").read_bytes()
    if shutil.which("readsb"):
        check_readsb()
    else:
        print("Skipped: there is no readsb.")
    if "TAR1090_HTML" in os.environ:
        check_tar1090(os.environ["TAR1090_HTML"])
    else:
        print("Skipped: TAR1090_HTML is not set.")
