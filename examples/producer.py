#!/usr/bin/env python3
"""Publishes two channels of samples to Tyto. Import Receiver, or run this on two raw files."""

import argparse
import sys
import time
import uuid
from typing import Optional

from confluent_kafka import KafkaError, Message, Producer

from records import Codec

SAMPLE_BYTES = {"cu8": 2, "ci8": 2, "ci16_le": 4, "cf32_le": 8}
CHUNK_BYTES = 512 * 1024  # under Kafka's default limit on a record


class Receiver:
    """One stream. After a restart or a retune, close it and make another."""

    def __init__(self, servers: str, name: str, datatype: str,
                 rate_hz: float, frequency_hz: float) -> None:
        self.kafka = Producer({
            "bootstrap.servers": servers,
            "enable.idempotence": True,
            "partitioner": "murmur2_random",  # as Java's client, so as `tyto send`
            "queue.buffering.max.kbytes": 64 * 1024,
            "message.timeout.ms": 60_000,
        })
        self.codec = Codec("IqChunk")
        self.name = name
        self.rate_hz = rate_hz
        self.sample_bytes = SAMPLE_BYTES[datatype]
        self.fields = {"receiver": name, "stream": uuid.uuid4().hex, "format": datatype,
                       "sampleRateHz": rate_hz, "frequencyHz": frequency_hz}
        self.start_micros = time.time_ns() // 1000
        self.position = 0

    def send(self, reference: bytes, surveillance: bytes) -> None:
        """Takes the same span of both channels, such as tobytes() of two numpy arrays."""
        if len(reference) != len(surveillance) or len(reference) % self.sample_bytes:
            raise ValueError("Both channels need the same whole number of samples.")
        for at in range(0, len(reference), CHUNK_BYTES):
            self._publish(reference[at:at + CHUNK_BYTES], surveillance[at:at + CHUNK_BYTES])

    def skip(self, samples: int) -> None:
        """Says that the driver lost so many samples, which the reports will then show."""
        self.position += samples

    def close(self) -> None:
        """Ends the stream, and waits until the broker has all of it."""
        self._publish(b"", b"")
        self.kafka.flush()

    def _publish(self, reference: bytes, surveillance: bytes) -> None:
        micros = self.start_micros + round(self.position * 1e6 / self.rate_hz)
        for channel, samples in (("reference", reference), ("surveillance", surveillance)):
            value = self.codec.encode({**self.fields, "firstSample": self.position,
                                       "timeMicros": micros, "last": not samples,
                                       "samples": samples})
            while not self._queue(f"tyto.iq.{channel}", value):
                self.kafka.poll(0.1)
        self.position += len(reference) // self.sample_bytes
        self.kafka.poll(0)

    def _queue(self, topic: str, value: bytes) -> bool:
        try:
            self.kafka.produce(topic, value, self.name, on_delivery=check_delivery)
            return True
        except BufferError:
            return False


def check_delivery(error: Optional[KafkaError], _: Message) -> None:
    if error is not None:
        raise ConnectionError(f"Kafka did not take a chunk: {error.str()}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=argparse.FileType("rb"))
    parser.add_argument("surveillance", type=argparse.FileType("rb"))
    parser.add_argument("--format", choices=SAMPLE_BYTES, required=True)
    parser.add_argument("--rate", type=float, required=True, help="in Hz")
    parser.add_argument("--frequency", type=float, required=True, help="in Hz")
    parser.add_argument("--receiver", default="python")
    parser.add_argument("--bootstrap-servers", default="localhost:9092")
    options = parser.parse_args()
    receiver = Receiver(options.bootstrap_servers, options.receiver, options.format,
                        options.rate, options.frequency)
    size = receiver.sample_bytes
    while True:
        first, second = options.reference.read(CHUNK_BYTES), options.surveillance.read(CHUNK_BYTES)
        shared = min(len(first), len(second)) // size * size
        if shared == 0:
            break
        receiver.send(first[:shared], second[:shared])
    receiver.close()


if __name__ == "__main__":
    try:
        main()
    except ConnectionError as failure:
        sys.exit(str(failure))
