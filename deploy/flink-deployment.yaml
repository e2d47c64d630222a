# The job, for the Flink Kubernetes Operator. Set the image, the brokers, and a storage class that
# several nodes can mount. docs/cluster.md says how to size it.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tyto-flink-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tyto
spec:
  image: tyto:0.2.0
  # The operator knows v2_2 from its release 1.13 on.
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "1"
    taskmanager.memory.managed.size: "0"
    taskmanager.memory.segment-size: 256kb
    taskmanager.memory.task.off-heap.size: 128m
    env.java.opts.jobmanager: --add-modules=jdk.incubator.vector
    # The launcher's options for the JIT. Without the two that follow it, the CompileCommandFile may
    # leave a kernel slow for good.
    env.java.opts.taskmanager: >-
      --add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0
      -XX:CompileCommandFile=/opt/tyto/bin/kernels.jit
      -XX:ProfileMaturityPercentage=1 -XX:PerMethodTrapLimit=10000
      -XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000
      -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:LoopMaxUnroll=2 -XX:LoopOptsCount=5
    execution.checkpointing.interval: 1s
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    execution.checkpointing.dir: file:///flink-data/checkpoints
    execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    restart-strategy.type: exponential-delay
    restart-strategy.exponential-delay.max-backoff: 10s
    heartbeat.interval: 2s
    heartbeat.timeout: 30s
    taskmanager.registration.timeout: 1min
    high-availability.type: kubernetes
    high-availability.storageDir: file:///flink-data/ha
  # The operator mounts this over the image's own.
  logConfiguration:
    log4j-console.properties: |
      rootLogger.level = INFO
      rootLogger.appenderRef.console.ref = Console
      appender.console.name = Console
      appender.console.type = CONSOLE
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d{ISO8601} %-5p %c - %m%n

      # At INFO, the alignment of watermarks is logged twenty times a second.
      logger.align.name = org.apache.flink.runtime.source.coordinator.SourceCoordinator
      logger.align.level = WARN
  jobManager:
    resource:
      cpu: 1
      memory: 1600m
  taskManager:
    resource:
      cpu: 2
      memory: 3g
  podTemplate:
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          volumeMounts:
            - name: flink-data
              mountPath: /flink-data
      volumes:
        - name: flink-data
          persistentVolumeClaim:
            claimName: tyto-flink-data
  job:
    jarURI: local:///opt/flink/usrlib/tyto-job.jar
    entryClass: dev.tyto.job.RadarJob
    args:
      - --bootstrap-servers=kafka:19092
      - --delivery=exactly-once
    parallelism: 2
    upgradeMode: savepoint
