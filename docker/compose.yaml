# Kafka, a Flink cluster with the job, a simulated receiver and the display:
#   docker compose -f docker/compose.yaml up --build
# The display is then on http://localhost:3000, Flink on 8081, and Kafka on 9092.
x-tyto: &tyto
  image: tyto:0.2.0
  restart: unless-stopped
  depends_on:
    kafka:
      condition: service_healthy
    zookeeper:
      condition: service_started

x-flink: &flink
  # The launcher's options for the JIT. Without the two that follow it, the CompileCommandFile may
  # leave a kernel slow for good. They are not below, where the image removes every space.
  FLINK_ENV_JAVA_OPTS_TM: >-
    --add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0
    -XX:CompileCommandFile=/opt/tyto/bin/kernels.jit
    -XX:ProfileMaturityPercentage=1 -XX:PerMethodTrapLimit=10000
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000
    -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:LoopMaxUnroll=2 -XX:LoopOptsCount=5
  FLINK_PROPERTIES: |
    jobmanager.rpc.address: jobmanager
    rest.address: jobmanager
    parallelism.default: 2
    taskmanager.numberOfTaskSlots: 1
    taskmanager.memory.process.size: 3g
    taskmanager.memory.managed.size: 0
    taskmanager.memory.segment-size: 256kb
    taskmanager.memory.task.off-heap.size: 128m
    env.java.opts.jobmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.interval: 1s
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    execution.checkpointing.dir: file:///flink-data/checkpoints
    execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    restart-strategy.type: exponential-delay
    restart-strategy.exponential-delay.max-backoff: 10s
    heartbeat.interval: 2s
    heartbeat.timeout: 30s
    taskmanager.registration.timeout: 1min
    high-availability.type: zookeeper
    high-availability.storageDir: file:///flink-data/ha
    high-availability.zookeeper.quorum: zookeeper:2181
    high-availability.zookeeper.client.session-timeout: 30s
    execution.shutdown-on-application-finish: false

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INTERNAL://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://localhost:9092,INTERNAL://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: 5000
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka-data:/var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server localhost:9092 --list
      interval: 10s
      timeout: 20s
      retries: 12

  # Remembers the last checkpoint, so that a new JobManager goes on from it.
  zookeeper:
    image: zookeeper:3.9
    restart: unless-stopped
    environment:
      ZOO_AUTOPURGE_PURGEINTERVAL: 1
      ZOO_ADMINSERVER_ENABLED: "false"
    volumes:
      - zookeeper-data:/data
      - zookeeper-log:/datalog

  jobmanager:
    <<: *tyto
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command:
      - standalone-job
      - --job-classname
      - dev.tyto.job.RadarJob
      - --bootstrap-servers=kafka:19092
      - --delivery=exactly-once
    environment: *flink
    ports:
      - 127.0.0.1:8081:8081
    volumes:
      - flink-data:/flink-data

  taskmanager:
    <<: *tyto
    command: taskmanager
    environment: *flink
    deploy:
      replicas: 2
    volumes:
      - flink-data:/flink-data

  # Plays half a minute of simulated DAB, again and again. It retries until the job has made the topics.
  receiver:
    <<: *tyto
    entrypoint: [bash, -c]
    command:
      - >-
        tyto simulate --scene dab --seconds 30 --out /tmp/scene &&
        while tyto send /tmp/scene.sigmf-meta --receiver demo --start-time now
        --bootstrap-servers kafka:19092; do :; done

  display:
    <<: *tyto
    entrypoint: [tyto]
    command: [display, --bootstrap-servers=kafka:19092, --display-listen=0.0.0.0]
    ports:
      - 127.0.0.1:3000:3000

volumes:
  kafka-data:
  flink-data:
  zookeeper-data:
  zookeeper-log:
