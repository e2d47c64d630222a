"""Runs a thousand very slow receivers through two TaskManagers, then a hundred, then none."""

import os
import sys
import time
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from cluster import JAR, Flink, java, start_broker, supervised
from processes import Failure, Process, Supervisor
from topics import Topics
from verdict import decoded

SENDER = "dev.tyto.benchmarks.service.SlowReceivers"
FEW, MANY = 100, 1000
CPI_SECONDS = 12.288  # on the clock, for those receivers
MAX_CHECKPOINT_MILLIS = 2000  # its barrier queues behind any backlog
MAX_GROWTH = 1.5  # of one receiver's cost or state, from few to many


class Load(NamedTuple):
    cores: float
    state_bytes: float
    checkpoint_millis: float


def cpu_seconds(processes: list[Process]) -> float:
    fields = (Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()
              for process in processes)
    return sum(int(each[11]) + int(each[12]) for each in fields) / os.sysconf("SC_CLK_TCK")


def measure(supervisor: Supervisor, flink: Flink, managers: list[Process], cpis: int) -> Load:
    """The TaskManagers' CPU and the mean checkpoint, over whole CPIs."""
    checkpoints = f"/jobs/{flink.await_job()}/checkpoints"
    completed = []
    start, before = time.monotonic(), cpu_seconds(managers)
    while time.monotonic() - start < cpis * CPI_SECONDS:
        supervisor.sleep(CPI_SECONDS / 6)
        completed.append(flink.ask(checkpoints)["latest"]["completed"])
    cores = (cpu_seconds(managers) - before) / (time.monotonic() - start)
    if flink.ask(checkpoints)["counts"]["restored"]:
        raise Failure("The job has restarted.")
    return Load(cores, mean(each["state_size"] for each in completed),
                mean(each["end_to_end_duration"] for each in completed))


def measure_in_step(supervisor: Supervisor, flink: Flink, managers: list[Process]) -> Load:
    """A job that works off a backlog spends more than its receivers cost."""
    for _ in range(4):
        load = measure(supervisor, flink, managers, 4)
        print(f"{load.cores:.2f} cores, and checkpoints of {load.checkpoint_millis:.0f} ms",
              file=sys.stderr, flush=True)
        if load.checkpoint_millis < MAX_CHECKPOINT_MILLIS:
            return load
    raise Failure("The job does not keep up with the receivers on this machine.")


def check_reports(topics: Topics) -> int:
    """Each receiver has each CPI once and in order, and all are ok but the one it stopped in."""
    output = topics.read()
    for number in range(MANY):
        reports = decoded(output, "detections", f"receiver-{number}", "CpiReport")
        if (len(reports) < 5 or [report["cpi"] for report in reports] != list(range(len(reports)))
                or any(report["status"] != "ok" for report in reports[:-1])):
            raise Failure(f"The reports of receiver-{number} are not whole.")
    return sum(len(records) for (topic, _), records in output.items() if topic == "detections")


def main() -> None:
    with supervised() as supervisor:
        _, servers = start_broker(supervisor)
        flink = Flink(supervisor, {"high-availability.type": "NONE"})
        flink.start_session()
        managers = [flink.start_task_manager(f"taskmanager-{i}", vectors=True) for i in (1, 2)]
        topics = Topics(supervisor, servers)
        topics.await_broker()
        supervisor.wait_for("the slots", lambda: flink.ask("/overview").get("slots-total") == 2)
        options = supervisor.run(java(SENDER)).splitlines()[-1].split()
        flink.cli("run", "--detached", JAR, f"--bootstrap-servers={servers}", "--forget-after=30s",
                  "--max-rate=200", *options)
        flink.await_job()

        # The many are measured first, so that the JIT's progress cannot hide a cost that grows.
        few = supervisor.start("few", java(SENDER, servers, 0, FEW))
        supervisor.sleep(5 * CPI_SECONDS)
        rest = supervisor.start("rest", java(SENDER, servers, FEW, MANY))
        loads = {}
        for receivers, leaving in ((MANY, rest), (FEW, few), (0, None)):
            supervisor.sleep((5 if receivers == MANY else 4) * CPI_SECONDS)
            loads[receivers] = measure_in_step(supervisor, flink, managers)
            if leaving is not None:
                supervisor.remove(leaving)
        flink.drain_job()
        print(f"{check_reports(topics)} reports of {MANY} receivers, each once and in order.")

        print("receivers  cores  checkpoint KiB  CPU ms a CPI  KiB a receiver")
        each = {}
        for receivers, load in sorted(loads.items()):
            row = f"{receivers:9} {load.cores:6.3f} {load.state_bytes / 1024:15.0f}"
            if receivers:
                # With no sender, time stands still and the last receivers' state stays. So only
                # the CPU time has a part that is no receiver's.
                millis = 1e3 * (load.cores - loads[0].cores) * CPI_SECONDS / receivers
                kib = load.state_bytes / 1024 / receivers
                row += f" {millis:13.1f} {kib:15.1f}"
                each[receivers] = millis, kib
            print(row)
        if any(many > MAX_GROWTH * few for many, few in zip(each[MANY], each[FEW])):
            raise Failure("A receiver costs more among many than among few.")


if __name__ == "__main__":
    main()
