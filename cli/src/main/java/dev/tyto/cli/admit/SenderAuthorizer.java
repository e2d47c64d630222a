package dev.tyto.cli.admit;

import static java.util.Objects.requireNonNull;

import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import kafka.network.RequestChannel;
import kafka.server.KafkaRequestHandler$;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.requests.ProduceRequest;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/**
 * Lets a sender write its own records, and do nothing else. Kafka makes it, by the name of its
 * class.
 *
 * <p>It goes by who has logged in, not by the listener: the broker hands a sender's request to
 * delete a topic on to the controller, where it arrives on the controller's own listener.
 */
public final class SenderAuthorizer implements Authorizer {
  private static final List<Topic> WRITABLE =
      List.of(Topic.REFERENCE, Topic.SURVEILLANCE, Topic.OBSERVATIONS);

  private final Set<String> writable = new HashSet<>();
  private @Nullable SenderFolder folder;

  @Override
  public void configure(Map<String, ?> broker) {
    folder = SenderListener.folder(broker);
    Connection names = new Connection("", SenderListener.prefix(broker), Map.of());
    WRITABLE.forEach(topic -> writable.add(names.name(topic)));
  }

  @Override
  public List<AuthorizationResult> authorize(
      AuthorizableRequestContext request, List<Action> actions) {
    if (request.principal().equals(KafkaPrincipal.ANONYMOUS)) {
      return Collections.nCopies(actions.size(), AuthorizationResult.ALLOWED);
    }
    List<AuthorizationResult> results =
        actions.stream()
            .map(action -> allows(ApiKeys.forId(request.requestType()), action))
            .map(allowed -> allowed ? AuthorizationResult.ALLOWED : AuthorizationResult.DENIED)
            .toList();
    if (request.requestType() == ApiKeys.PRODUCE.id
        && results.contains(AuthorizationResult.ALLOWED)) {
      checkRecords(request);
    }
    return results;
  }

  /** No transactions: one that a sender left open would hold up the job's reading. */
  private boolean allows(ApiKeys kind, Action action) {
    boolean ownTopic =
        action.resourcePattern().resourceType() == ResourceType.TOPIC
            && writable.contains(action.resourcePattern().name());
    return switch (kind) {
      case PRODUCE -> ownTopic && action.operation() == AclOperation.WRITE;
      case METADATA, DESCRIBE_TOPIC_PARTITIONS ->
          ownTopic && action.operation() == AclOperation.DESCRIBE;
      case INIT_PRODUCER_ID -> action.operation() == AclOperation.IDEMPOTENT_WRITE;
      default -> false;
    };
  }

  /** Throws, since that is the only refusal whose sentence reaches the sender. */
  private void checkRecords(AuthorizableRequestContext request) {
    OwnRecords own = new OwnRecords(admission(request.principal().getName()));
    for (var topic : body(request).data().topicData()) {
      for (var partition : topic.partitionData()) {
        own.check((MemoryRecords) partition.records());
      }
    }
  }

  private Admission admission(String sender) {
    try {
      return requireNonNull(folder)
          .find(sender)
          .orElseThrow(
              () -> new PolicyViolationException("the sender " + sender + " has been revoked"));
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /**
   * Kafka shows an authorizer no records, but calls it on the thread that handles the request, and
   * that thread knows it. Should a later Kafka differ, every record is refused.
   */
  private static ProduceRequest body(AuthorizableRequestContext context) {
    RequestChannel.Request request =
        KafkaRequestHandler$.MODULE$.kafka$server$KafkaRequestHandler$$threadCurrentRequest().get();
    if (request == null || !context.equals(request.context())) {
      throw new IllegalStateException("The request's records cannot be seen.");
    }
    return request.body(ClassTag.apply(ProduceRequest.class));
  }

  @Override
  public Map<Endpoint, CompletionStage<Void>> start(AuthorizerServerInfo broker) {
    Map<Endpoint, CompletionStage<Void>> ready = new HashMap<>();
    broker.endpoints().forEach(end -> ready.put(end, CompletableFuture.completedFuture(null)));
    return ready;
  }

  @Override
  public List<CompletionStage<AclCreateResult>> createAcls(
      AuthorizableRequestContext request, List<AclBinding> bindings) {
    throw new SecurityDisabledException("This broker has no ACLs; use tyto admit.");
  }

  @Override
  public List<CompletionStage<AclDeleteResult>> deleteAcls(
      AuthorizableRequestContext request, List<AclBindingFilter> filters) {
    throw new SecurityDisabledException("This broker has no ACLs; use tyto revoke.");
  }

  @Override
  public Iterable<AclBinding> acls(AclBindingFilter filter) {
    return List.of();
  }

  @Override
  public void close() {}
}
