"""The job's topics, as librdkafka sees them."""

import contextlib
import logging
import time
from collections import defaultdict
from typing import Any, NamedTuple, Optional

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition
from confluent_kafka.admin import AdminClient

from processes import PATIENCE_SECONDS, Failure, Supervisor

INPUTS = ("iq.reference", "iq.surveillance", "observations")
OUTPUTS = ("detections", "detections.json", "tracks", "maps", "rejects", "positions",
           "positions.json", "networks")
ASK_SECONDS = 1  # short, since nobody tends the processes meanwhile

# A broker that is away is no news here.
QUIET = logging.getLogger("librdkafka")
QUIET.disabled = True


class Record(NamedTuple):
    value: bytes
    headers: Optional[list[tuple[str, bytes]]]


Output = dict[tuple[str, str], list[Record]]  # by topic and key, in order


class Topics:
    def __init__(self, supervisor: Supervisor, servers: str, prefix: str = "tyto") -> None:
        self.supervisor = supervisor
        self.prefix = prefix
        self.client = {"bootstrap.servers": servers, "reconnect.backoff.max.ms": 500,
                       "logger": QUIET}
        self.admin = AdminClient(self.client)

    def await_broker(self) -> None:
        def answers() -> bool:
            with contextlib.suppress(KafkaException):
                return bool(self.admin.list_topics(timeout=ASK_SECONDS).brokers)
            return False

        self.supervisor.wait_for("the broker", answers)

    def await_job(self, what: str, growing: bool, seconds: float = PATIENCE_SECONDS) -> None:
        """Waits for a checkpoint past all input so far. While that grows, past more of each."""
        ends: dict[tuple[str, int], int] = {}

        def reached() -> bool:
            # A new client each time: one may go on believing that a partition has no leader.
            with contextlib.suppress(KafkaException), \
                    contextlib.closing(self._consumer("read_uncommitted")) as group:
                partitions = self._partitions(INPUTS)
                if not ends:
                    ends.update({(each.topic, each.partition): self._end(group, each)
                                 for each in partitions})
                ahead = [(each.topic, max(each.offset, 0) - ends[each.topic, each.partition])
                         for each in group.committed(partitions, 3 * ASK_SECONDS)]
                grown = {topic for topic, records in ahead if records > 0}
                return (bool(ahead) and all(records >= 0 for _, records in ahead)
                        and (not growing or len(grown) == len(INPUTS)))
            return False

        self.supervisor.wait_for(what, reached, seconds)

    def read(self) -> Output:
        """All that is committed. Call it while the job is stopped."""
        output: Output = defaultdict(list)
        partitions = self._partitions(OUTPUTS, PATIENCE_SECONDS)
        with contextlib.closing(self._consumer("read_committed")) as reader, \
                contextlib.closing(self._consumer("read_uncommitted")) as onlooker:
            self.supervisor.wait_for("the job's open transactions to end", lambda: all(
                self._end(reader, each, PATIENCE_SECONDS)
                == self._end(onlooker, each, PATIENCE_SECONDS) for each in partitions))
            reader.assign(partitions)
            unfinished = {(each.topic, each.partition) for each in partitions}
            while unfinished:
                message = reader.poll(PATIENCE_SECONDS)
                if message is None:
                    raise Failure(f"The broker sent nothing more of {sorted(unfinished)}.")
                if message.error() is None:
                    topic = message.topic().removeprefix(f"{self.prefix}.")
                    output[topic, message.key().decode()].append(
                        Record(message.value(), message.headers()))
                elif message.error().code() == KafkaError._PARTITION_EOF:
                    unfinished.discard((message.topic(), message.partition()))
                else:
                    raise Failure(f"The output cannot be read: {message.error().str()}.")
        return dict(output)

    def rewind(self) -> None:
        """Deletes the output, and makes a new job begin at the first input."""
        names = [f"{self.prefix}.{name}" for name in OUTPUTS]
        for deleted in self.admin.delete_topics(names, operation_timeout=60).values():
            deleted.result()
        while self._partitions(OUTPUTS, PATIENCE_SECONDS):
            time.sleep(0.2)
        with contextlib.closing(self._consumer("read_uncommitted")) as group:
            group.commit(offsets=[TopicPartition(each.topic, each.partition, 0)
                                  for each in self._partitions(INPUTS, PATIENCE_SECONDS)],
                         asynchronous=False)

    def _consumer(self, isolation: str) -> Any:
        """One that can see the job's offsets, and never joins its group."""
        return Consumer(self.client | {"group.id": f"{self.prefix}.job",
                                       "enable.auto.commit": False, "enable.partition.eof": True,
                                       "isolation.level": isolation})

    def _partitions(self, names: tuple[str, ...], seconds: int = ASK_SECONDS) -> list[Any]:
        return [TopicPartition(topic, partition, OFFSET_BEGINNING)
                for topic, about in self.admin.list_topics(timeout=seconds).topics.items()
                if topic in (f"{self.prefix}.{name}" for name in names)
                for partition in about.partitions]

    @staticmethod
    def _end(consumer: Any, partition: Any, seconds: int = ASK_SECONDS) -> int:
        offsets = consumer.get_watermark_offsets(partition, seconds)
        if offsets is None:
            raise KafkaException(KafkaError(KafkaError._TIMED_OUT))
        return int(offsets[1])
