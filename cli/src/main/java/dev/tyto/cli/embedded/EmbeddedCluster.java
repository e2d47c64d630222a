package dev.tyto.cli.embedded;

import dev.tyto.job.RadarGraph;
import dev.tyto.job.RadarJob;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;

/** A Flink cluster in this process, with its dashboard, that runs one job. */
public final class EmbeddedCluster implements AutoCloseable {
  /**
   * Chunks are large, and each network buffer costs a hand-over between threads. All buffers are
   * taken at the start, so a machine with less than 1 GiB of heap gets smaller ones.
   */
  private static final MemorySize NETWORK_BUFFER =
      MemorySize.parse(Runtime.getRuntime().maxMemory() < 1L << 30 ? "64kb" : "256kb");

  /** Every pair of subtasks has buffers of its own, at each hop. */
  private static final int BUFFERS_PER_PAIR = 28;

  private static final int BUFFERS_PER_SUBTASK = 320;

  /** In one process, a missed heartbeat means a busy machine, never a lost one. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Configuration settings;
  private final MiniCluster cluster;
  private final JobID job = new JobID();

  private EmbeddedCluster(Configuration settings, MiniCluster cluster) {
    this.settings = settings;
    this.cluster = cluster;
  }

  /**
   * Starts the cluster. The dashboard is always on loopback, and read-only unless {@link
   * DashboardGuard#CONTROL} is set: whoever controls Flink's REST API can run code.
   *
   * @param scratch where Flink keeps its temporary files
   * @param dashboardPort 0 for any free one
   * @param extra further settings, for the cluster and its job
   */
  public static EmbeddedCluster start(
      Path scratch, int parallelism, int dashboardPort, Configuration extra) throws Exception {
    String folder = Files.createDirectories(scratch).toAbsolutePath().toString();
    MemorySize network =
        NETWORK_BUFFER.multiply(
            parallelism * (BUFFERS_PER_SUBTASK + BUFFERS_PER_PAIR * parallelism));
    boolean control = extra.get(DashboardGuard.CONTROL, false);
    Configuration settings =
        new Configuration()
            .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
            .set(RadarGraph.ONE_PROCESS, true)
            .set(CoreOptions.TMP_DIRS, folder)
            .set(WebOptions.TMP_DIR, folder)
            .set(WebOptions.SUBMIT_ENABLE, false)
            .set(DashboardGuard.CONTROL, control)
            .set(WebOptions.CANCEL_ENABLE, control)
            .set(RestOptions.ADDRESS, Ports.LOOPBACK)
            .set(RestOptions.BIND_ADDRESS, Ports.LOOPBACK)
            .set(RestOptions.BIND_PORT, Integer.toString(dashboardPort))
            .set(JobManagerOptions.BIND_HOST, Ports.LOOPBACK)
            .set(TaskManagerOptions.BIND_HOST, Ports.LOOPBACK)
            .set(TaskManagerOptions.MEMORY_SEGMENT_SIZE, NETWORK_BUFFER)
            .set(TaskManagerOptions.NETWORK_MEMORY_MIN, network)
            .set(TaskManagerOptions.NETWORK_MEMORY_MAX, network)
            .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, PATIENCE)
            .set(RpcOptions.ASK_TIMEOUT_DURATION, PATIENCE);
    settings.addAll(extra);
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(settings)
                .setNumSlotsPerTaskManager(parallelism)
                .build());
    cluster.start();
    return new EmbeddedCluster(settings, cluster);
  }

  public URI dashboard() {
    return cluster.getRestAddress().join();
  }

  /** Submits the job, and returns when Flink has taken it. */
  public void submit(RadarJob radar) {
    StreamExecutionEnvironment flink = new StreamExecutionEnvironment(settings);
    radar.addTo(flink);
    StreamGraph graph = flink.getStreamGraph();
    graph.setJobName(radar.name());
    cluster.submitJob(graph.getJobGraph(getClass().getClassLoader(), job)).join();
  }

  /** Whether every operator of the job is running. */
  public boolean isRunning() {
    for (AccessExecutionVertex task :
        cluster.getExecutionGraph(job).join().getAllExecutionVertices()) {
      if (task.getExecutionState() != ExecutionState.RUNNING) {
        return false;
      }
    }
    return status() == JobStatus.RUNNING;
  }

  public JobStatus status() {
    return cluster.getJobStatus(job).join();
  }

  /** Why the job last failed or restarted, if it has. */
  public Optional<ErrorInfo> lastFailure() {
    return Optional.ofNullable(cluster.getExecutionGraph(job).join().getFailureInfo());
  }

  /** Completes when a checkpoint that starts now has. */
  public CompletableFuture<String> checkpoint() {
    return cluster.triggerCheckpoint(job);
  }

  /**
   * Ends the job, and returns its savepoint.
   *
   * @param drain whether the input is over, so that CPIs that were begun are reported
   */
  public String stop(Path folder, boolean drain) {
    return cluster
        .stopWithSavepoint(job, location(folder), drain, SavepointFormatType.CANONICAL)
        .join();
  }

  /** A folder as Flink wants it: a URI in form, but with nothing escaped. */
  public static String location(Path path) {
    return "file://" + path.toAbsolutePath();
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }
}
