# The job, for the Flink Kubernetes Operator. Set the image, the brokers, and a storage class that
# several nodes can mount. docs/operations.md says how to size it.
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
  image: tyto:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "1"
    taskmanager.memory.managed.size: "0"
    taskmanager.memory.segment-size: 256kb
    taskmanager.memory.task.off-heap.size: 128m
    env.java.opts.jobmanager: --add-modules=jdk.incubator.vector
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.interval: 1s
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    execution.checkpointing.dir: file:///flink-data/checkpoints
    execution.checkpointing.savepoint-dir: file:///flink-data/savepoints
    restart-strategy.type: exponential-delay
    restart-strategy.exponential-delay.max-backoff: 10s
    heartbeat.interval: 2s
    heartbeat.timeout: 30s
    high-availability.type: kubernetes
    high-availability.storageDir: file:///flink-data/ha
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
