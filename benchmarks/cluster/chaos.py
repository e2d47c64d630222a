"""Harms every process of a cluster at random, then compares its output with an undisturbed run."""

import argparse
import itertools
import os
import random
import time
from typing import Iterator

from cluster import Flink, start_broker, supervised
from processes import Failure, Process, Supervisor
from senders import Senders
from topics import Topics
from verdict import check_same, check_whole, print_counts

# Under the longest pause, so that a paused process is sometimes given up, and wakes as a zombie.
IMPATIENT = {
    "heartbeat.interval": "1s",
    "heartbeat.timeout": "7s",
    "high-availability.zookeeper.client.session-timeout": "6s",
    "taskmanager.registration.timeout": "30s",
    "restart-strategy.exponential-delay.max-backoff": "2s",
    "cluster.registration.error-delay": "1s",
    "cluster.registration.refused-registration-delay": "1s",
}
MAX_PAUSE_SECONDS = 10
MAX_DOWN_SECONDS = 2
MAX_APART_SECONDS = 2
MAX_BURST = 12  # faults, after which the job must catch up
MIN_SENDING_SECONDS = 45  # for the network to find its aircraft
STUCK_SECONDS = 120

ACTIONS = ("kill", "pause", "restart")
Victims = dict[str, list[Process]]


def faults(victims: Victims, dice: random.Random) -> Iterator[tuple[Process, str, float]]:
    """Dealt like cards, so that every twelve have each action on each kind of process."""
    deck = list(itertools.product(victims, ACTIONS))
    while True:
        dice.shuffle(deck)
        for kind, action in deck:
            longest = MAX_PAUSE_SECONDS if action == "pause" else MAX_DOWN_SECONDS
            yield dice.choice(victims[kind]), action, dice.uniform(0.2, longest)


def harm(supervisor: Supervisor, topics: Topics, victims: Victims, count: int, seed: int) -> None:
    dice = random.Random(seed)
    left_in_burst = 0
    for number, (victim, action, seconds) in zip(range(1, count + 1), faults(victims, dice)):
        left_in_burst = left_in_burst or dice.randint(1, MAX_BURST)
        supervisor.sleep(dice.uniform(0, MAX_APART_SECONDS))
        supervisor.wait_for(f"{victim.name} to be back", victim.is_unharmed)
        say(f"fault {number}: {action} {victim.name}, for {seconds:.1f} s")
        getattr(victim, action)(seconds)
        left_in_burst -= 1
        if left_in_burst == 0 or number == count:
            supervisor.wait_for("every process to be back",
                                lambda: all(each.is_unharmed() for each in supervisor.processes))
            catch_up(topics, victims["jobmanager"][0], f"the job to catch up after fault {number}")
            say("the job has caught up")


def catch_up(topics: Topics, manager: Process, what: str) -> None:
    """A JobManager that has lost its ZooKeeper session may never stand for leader again."""
    try:
        topics.await_job(what, growing=True, seconds=STUCK_SECONDS)
    except Failure:
        say("the job is stuck, so the JobManager is killed, as its operator would")
        manager.kill(0)
        topics.await_job(what, growing=True)


def say(text: str) -> None:
    print(time.strftime("%H:%M:%S"), text, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run chaos", description=__doc__)
    parser.add_argument("faults", type=int, nargs="?", default=12)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    options = parser.parse_args()
    if options.faults < 1:
        parser.error(f"the number of faults must be at least 1, not {options.faults}")
    start = time.monotonic()
    with supervised() as supervisor:
        broker, servers = start_broker(supervisor)
        flink = Flink(supervisor, IMPATIENT)
        flink.start_zookeeper()
        senders = Senders(supervisor, 900 + 15 * options.faults, options.seed)
        topics = Topics(supervisor, servers)
        topics.await_broker()
        manager = flink.start_application(servers, f"--config={senders.config}")
        workers = [flink.start_task_manager(f"taskmanager-{i}", vectors=False) for i in (1, 2)]
        flink.await_job()
        senders.start(servers)
        located = time.monotonic() + MIN_SENDING_SECONDS
        topics.await_job("the first reports", growing=True)

        victims = {"broker": [broker], "jobmanager": [manager], "taskmanager": workers,
                   "sender": senders.array * len(senders.feeds) + senders.feeds}
        harm(supervisor, topics, victims, options.faults, options.seed)
        exits = {each.name: each.own_exits for each in supervisor.processes if each.own_exits}
        supervisor.sleep(located - time.monotonic())
        senders.stop()
        topics.await_job("the last reports", growing=False)
        flink.drain_job()
        disturbed = topics.read()

        say("a new job reads the same input, undisturbed")
        supervisor.remove(manager)
        topics.rewind()
        flink.start_application(servers, f"--config={senders.config}")
        job = flink.await_job()
        topics.await_job("the undisturbed run", growing=False)
        restarts = flink.ask(f"/jobs/{job}/checkpoints")["counts"]["restored"]
        flink.drain_job()
        calm = topics.read()
        print_counts(disturbed, calm)
        check_whole("The disturbed job", disturbed, senders.noted())
        check_whole("The undisturbed job", calm, senders.noted())
        check_same(disturbed, calm)
    print(f"{options.faults} faults with seed {options.seed}, in {time.monotonic() - start:.0f} s "
          f"and {sum(os.times()[:4]):.0f} s of CPU time: "
          "nothing was lost, doubled, changed or out of order.")
    print(f"Processes that ended by themselves: {exits or 'none'}. "
          f"Restarts of the undisturbed job: {restarts}.")


if __name__ == "__main__":
    main()
