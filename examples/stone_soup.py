#!/usr/bin/env python3
"""Tracks one receiver's detections in bistatic range and rate with Stone Soup."""

import argparse
import contextlib
import itertools
import json
import sys
import uuid
from datetime import timedelta
from typing import Any

import numpy as np
from stonesoup.base import Property
from stonesoup.dataassociator.neighbour import GNNWith2DAssignment
from stonesoup.deleter.time import UpdateTimeDeleter
from stonesoup.hypothesiser.distance import DistanceHypothesiser
from stonesoup.initiator.simple import MultiMeasurementInitiator
from stonesoup.measures import Mahalanobis
from stonesoup.models.measurement.linear import LinearGaussian
from stonesoup.models.transition.linear import ConstantVelocity
from stonesoup.predictor.kalman import KalmanPredictor
from stonesoup.reader.kafka import KafkaDetectionReader
from stonesoup.tracker.simple import MultiTargetTracker
from stonesoup.types.state import GaussianState
from stonesoup.updater.kalman import KalmanUpdater

POLL_SECONDS = 10.0
RANGE_STD_M = 30.0
RATE_STD_MPS = 1.0
ACCELERATION_NOISE_M2_S3 = 10.0
GATE_SIGMAS = 4
COAST = timedelta(seconds=3)


class PatientReader(KafkaDetectionReader):  # type: ignore[misc]
    """Stone Soup's own reader dies when a poll brings no record, as under an empty sky."""

    receiver: str = Property(doc="Ranges of different receivers cannot be tracked together.")

    def _consume(self) -> None:
        quiet = False
        while self._running:
            message = self._consumer.poll(POLL_SECONDS)
            if message is None:
                if not quiet:
                    print("The sky is empty; waiting.", file=sys.stderr, flush=True)
            elif message.error():
                print(f"Kafka: {message.error().str()}.", file=sys.stderr, flush=True)
            elif json.loads(message.value())["receiver"] == self.receiver:
                self._on_msg(message)
            quiet = message is None


def tracker(servers: str, receiver: str) -> Any:
    """Yields each CPI's time and tracks, once the next CPI with a detection has come."""
    reader = PatientReader(
        topic="tyto.detections.json", receiver=receiver, time_field="time",
        state_vector_fields=["rangeM", "rangeRateMps"],
        kafka_config={
            "bootstrap.servers": servers,
            "group.id": f"example-{uuid.uuid4()}",
            "enable.auto.commit": False,
            "auto.offset.reset": "earliest",
            "isolation.level": "read_committed",  # or a crash of the job would repeat detections
        })
    noise = np.diag([RANGE_STD_M**2, RATE_STD_MPS**2])
    model = LinearGaussian(ndim_state=2, mapping=(0, 1), noise_covar=noise)
    updater = KalmanUpdater(model)
    predictor = KalmanPredictor(ConstantVelocity(ACCELERATION_NOISE_M2_S3))
    associator = GNNWith2DAssignment(
        DistanceHypothesiser(predictor, updater, Mahalanobis(), missed_distance=GATE_SIGMAS))
    deleter = UpdateTimeDeleter(COAST)
    initiator = MultiMeasurementInitiator(
        prior_state=GaussianState([0, 0], noise), measurement_model=model, deleter=deleter,
        data_associator=associator, updater=updater, min_points=2)
    return MultiTargetTracker(initiator=initiator, deleter=deleter, detector=reader,
                              data_associator=associator, updater=updater)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("receiver")
    parser.add_argument("--bootstrap-servers", default="localhost:9092")
    parser.add_argument("--count", type=int, help="stop after so many CPIs")
    options = parser.parse_args()
    scans = tracker(options.bootstrap_servers, options.receiver)
    for time, tracks in itertools.islice(scans, options.count):
        for track in sorted(tracks, key=lambda each: float(each.state_vector[0, 0])):
            metres, rate = track.state_vector[:, 0]
            print(f"{time:%H:%M:%S.%f} track {track.id[:8]} CPI {track.metadata['cpi']}:",
                  f"{metres:.0f} m {rate:+.1f} m/s", flush=True)


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        main()
