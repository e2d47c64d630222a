#!/usr/bin/env bash
# Makes Tyto's topics with Kafka's own tool, for a cluster on which the job may not make them, or
# where it needs more partitions than its default. Further arguments go to kafka-topics.sh:
#   PARTITIONS=64 deploy/create-topics.sh --bootstrap-server kafka:9092 --replication-factor 3
set -euo pipefail

prefix=${TOPIC_PREFIX:-tyto}
partitions=${PARTITIONS:-4}
reports=${REPORT_PARTITIONS:-1}
iq_bytes=${RETENTION_BYTES:-2147483648}
tool=("${KAFKA_TOPICS:-kafka-topics.sh}" "$@")

# Takes the name after the prefix, the partitions, and the bytes that each partition keeps.
create() {
  local segment=$(($3 / 2 < 16777216 ? $3 / 2 : 16777216))
  segment=$((segment > $3 / 8 ? segment : $3 / 8))
  segment=$((segment < 67108864 ? segment : 67108864))
  segment=$((segment > 5242880 ? segment : 5242880))
  "${tool[@]}" --create --if-not-exists --topic "$prefix.$1" --partitions "$2" \
    --config "retention.bytes=$3" \
    --config "segment.bytes=$segment" \
    --config file.delete.delay.ms=1000 \
    --config max.message.bytes=4259840 \
    --config message.timestamp.type=LogAppendTime
}

create iq.reference "$partitions" "$iq_bytes"
create iq.surveillance "$partitions" "$iq_bytes"
create detections "$reports" 1073741824
create detections.json 1 1073741824
create tracks "$reports" 1073741824
create maps "$reports" 134217728
create rejects "$reports" 134217728
create observations 1 1073741824
create positions "$reports" 1073741824
create positions.json "$reports" 1073741824
create networks "$reports" 134217728
"${tool[@]}" --create --if-not-exists --topic "$prefix.settings" --partitions 1 \
  --config cleanup.policy=compact \
  --config min.compaction.lag.ms=604800000 \
  --config segment.bytes=5242880 \
  --config max.message.bytes=4259840 \
  --config message.timestamp.type=LogAppendTime
