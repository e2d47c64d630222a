package dev.tyto.job.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.InvalidPidMappingException;

/**
 * The connector's committer, but for the transactions that a restored checkpoint commits again.
 *
 * <p>If the broker has forgotten one, the connector fails the job, at every restart (FLINK-39072).
 * A broker forgets only transactions that have ended, so nothing is left to do for it.
 *
 * <p>If its id was used again after the checkpoint, the connector leaves that later transaction
 * open, and readers wait behind it until the id's next use or its time-out. Here it is aborted. No
 * writer has the id then: each keeps clear of the checkpoint's ids until the next checkpoint.
 */
record RecoveringCommitter(Committer<KafkaCommittable> committer, Properties producer)
    implements Committer<KafkaCommittable> {

  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    Set<String> spentIds = new HashSet<>();
    List<CommitRequest<KafkaCommittable>> watched = new ArrayList<>();
    for (CommitRequest<KafkaCommittable> request : requests) {
      boolean restored = request.getCommittable().getProducer().isEmpty();
      watched.add(restored ? new Restored(request, spentIds) : request);
    }
    committer.commit(watched);
    if (!spentIds.isEmpty()) {
      abortLaterTransactions(spentIds);
    }
  }

  private void abortLaterTransactions(Set<String> ids) throws IOException, InterruptedException {
    Admin admin = Admin.create(producer);
    try {
      admin.fenceProducers(ids).all().get();
    } catch (ExecutionException failed) {
      throw new IOException("The transactions " + ids + " could not be aborted.", failed);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  @Override
  public void close() throws Exception {
    committer.close();
  }

  /** Notes the id of a transaction that can no longer be committed. */
  private record Restored(CommitRequest<KafkaCommittable> request, Set<String> spentIds)
      implements CommitRequest<KafkaCommittable> {

    @Override
    public void signalFailedWithKnownReason(Throwable reason) {
      spentIds.add(getCommittable().getTransactionalId());
      request.signalFailedWithKnownReason(reason);
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable reason) {
      if (ExceptionUtils.findThrowable(reason, InvalidPidMappingException.class).isPresent()) {
        signalFailedWithKnownReason(reason);
      } else {
        request.signalFailedWithUnknownReason(reason);
      }
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      request.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }
}
