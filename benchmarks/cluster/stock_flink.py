"""Runs the job on a stock Flink's session cluster with bin/flink, as the manual says to."""

from confluent_kafka import Producer
from confluent_kafka.admin import NewTopic

from cluster import JAR, ROOT, Flink, start_broker, supervised
from processes import Failure
from senders import Senders
from topics import Topics
from verdict import check_whole, decoded

# SavepointTest wrote it with these options, after so many chunks of each channel.
OLD_SAVEPOINT = ROOT / "cli/src/test/resources/savepoints/0.1.0"
OLD_PREFIX = "release-0.1.0"
OLD_OPTIONS = ("--waveform=ofdm --fft-size=64 --carriers=50 --prefix=32 --constellation=qpsk "
               "--blocks=128").split()
OLD_CHUNKS = 7
OLD_NEXT_CPI = 9


def submit(flink: Flink, parallelism: int, savepoint: object, *arguments: str) -> None:
    resume = ["--fromSavepoint", savepoint] if savepoint else []
    flink.cli("run", "--detached", "--parallelism", parallelism, *resume, JAR, *arguments)
    job = flink.ask(f"/jobs/{flink.await_job()}")
    if max(vertex["parallelism"] for vertex in job["vertices"]) != parallelism:
        raise Failure(f"The job does not run at parallelism {parallelism}.")


def stop_and_rescale(flink: Flink, senders: Senders, topics: Topics, servers: str) -> None:
    """The senders go on throughout. A job that lost its state would report their past as lost."""
    arguments = (f"--bootstrap-servers={servers}", f"--config={senders.config}")
    submit(flink, 1, None, *arguments)
    senders.start(servers)
    topics.await_job("the first reports", growing=True)
    savepoint = flink.cli("stop", flink.await_job()).split("completed. Path: ")[1].split()[0]
    before = len(topics.read().get(("detections", "array"), []))

    submit(flink, 2, savepoint, *arguments)
    topics.await_job("the rescaled job", growing=True)
    senders.stop()
    topics.await_job("the last reports", growing=False)
    flink.drain_job()
    output = topics.read()
    check_whole("The job", output, senders.noted())
    after = len(output["detections", "array"]) - before
    if not before or not after:
        raise Failure(f"The array has {before} reports before the stop, and {after} after it.")
    print(f"The array has {before} reports at parallelism 1, and the next {after} at 2.")


def upgrade(flink: Flink, topics: Topics, servers: str) -> None:
    producer = Producer(topics.client)
    for channel in ("reference", "surveillance"):
        topic = NewTopic(f"{OLD_PREFIX}.iq.{channel}", 1, 1,
                         config={"message.timestamp.type": "LogAppendTime"})
        topics.admin.create_topics([topic])[topic.topic].result()
        for _ in range(OLD_CHUNKS):
            producer.produce(topic.topic, b"a reject, if it were read again", "roof")
        producer.produce(topic.topic, (OLD_SAVEPOINT / f"{channel}.avro").read_bytes(), "roof")
    producer.flush()
    submit(flink, 1, OLD_SAVEPOINT, f"--bootstrap-servers={servers}",
           f"--topic-prefix={OLD_PREFIX}", *OLD_OPTIONS)
    topics.await_job("the upgraded job", growing=False)
    flink.drain_job()

    output = topics.read()
    seen = [(report["cpi"], report["status"], report["solver"]["warmStarts"] > 0)
            for report in decoded(output, "detections", "roof", "CpiReport")]
    hits = [track["hits"] for report in decoded(output, "tracks", "roof", "TrackReport")
            for track in report["tracks"]]
    if (seen[:1] != [(OLD_NEXT_CPI, "ok", True)] or min(hits, default=0) <= 5
            or any(topic == "rejects" for topic, _ in output)):
        raise Failure(f"0.1.0's state was not carried over: reports {seen}, hits {hits}, "
                      f"topics and keys {sorted(output)}.")
    print(f"0.1.0's savepoint goes on at CPI {OLD_NEXT_CPI}, with its warm start and its tracks.")


def main() -> None:
    with supervised() as supervisor:
        _, servers = start_broker(supervisor)
        flink = Flink(supervisor, {"high-availability.type": "NONE",
                                   "taskmanager.numberOfTaskSlots": "2"})
        flink.start_session()
        flink.start_task_manager("taskmanager", vectors=True)
        senders = Senders(supervisor, 900, 1)
        topics = Topics(supervisor, servers)
        topics.await_broker()
        supervisor.wait_for("the slots", lambda: flink.ask("/overview").get("slots-total") == 2)
        print(f"Flink {flink.ask('/overview')['flink-version']} is up.")

        stop_and_rescale(flink, senders, topics, servers)
        upgrade(flink, Topics(supervisor, servers, OLD_PREFIX), servers)
        for process in supervisor.processes:
            if process.own_exits:
                raise Failure(f"The {process.name} ended by itself.")


if __name__ == "__main__":
    main()
