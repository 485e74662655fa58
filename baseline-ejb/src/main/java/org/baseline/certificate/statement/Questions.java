package org.baseline.certificate.statement;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.certificate.instance.Histories;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.privacy.Provers;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.process.Statement;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Takes in outsiders' requests, and answers those that an admin approves. Auditing and proving are
 * slow, and hold no transaction.
 */
@ApplicationScoped
class Questions {
  /** A question, and whether this call brought it. */
  record Received(Question question, boolean isNew) {}

  /** Each holds a key of up to some 20 MB. */
  private static final int MOST_OPEN = 100;

  private static final String WANTED = "statements";

  @Inject QuestionRepository questions;
  @Inject Histories histories;
  @Inject Provers provers;
  @Inject Transactions transactions;
  @Inject Event<QuestionChanged> changes;

  /** By organization and id. Loading a key and compiling its circuit take as long as the proof. */
  private final Cache<List<UUID>, AuditedQuestion> recent =
      Caffeine.newBuilder().maximumSize(2).expireAfterWrite(Duration.ofHours(1)).build();

  /** The file is read only once the instance is known to be the organization's. */
  Received receive(UUID organizationId, UUID instanceId, Supplier<InputStream> file) {
    History history = historyOf(organizationId, instanceId);
    try {
      Request request = Request.read(file.get());
      UUID id = Sha256.uuid(instanceId, request.challenge().toHex());
      boolean isNew =
          questions.find(organizationId, id).isEmpty() && add(organizationId, id, request, history);
      return new Received(get(organizationId, id), isNew);
    } catch (BadCertificate e) {
      throw new Refusal(ErrorCode.INVALID, "the request is refused: " + e.getMessage());
    }
  }

  private boolean add(UUID organizationId, UUID id, Request request, History history) {
    if (questions.countOpen(organizationId) >= MOST_OPEN) {
      throw Refusal.conflict(MOST_OPEN + " questions are open: have an admin decide some first");
    }
    AuditedQuestion audited = provers.inTurn(() -> AuditedQuestion.of(request, history));
    recent.put(List.of(organizationId, id), audited);
    return transactions.inNewTransaction(
        () -> {
          boolean added =
              questions.add(
                  organizationId,
                  id,
                  history.instanceId(),
                  audited.challenge().toHex(),
                  Json.write(request.question()),
                  audited.key().toBytes());
          if (added) {
            announce(organizationId, id);
          }
          return added;
        });
  }

  Question get(UUID organizationId, UUID id) {
    return questions.find(organizationId, id).orElseThrow(() -> Refusal.notFound("question", id));
  }

  Page<Question> page(
      UUID organizationId,
      @Nullable UUID instanceId,
      Question.@Nullable Status status,
      PageRequest page) {
    return questions.page(organizationId, instanceId, status, page);
  }

  /** Why it would have no answer now. */
  Optional<String> objectionTo(UUID organizationId, Question question) {
    History history = historyOf(organizationId, question.instanceId());
    return statementOf(question, history).objectionIn(history.present());
  }

  /** A question whose statement is false stays open, since it may become true. */
  ObjectNode approve(UUID organizationId, UUID id, @Nullable UUID admin) {
    Question question = get(organizationId, id);
    if (question.status() != Question.Status.OPEN) {
      throw decided(organizationId, id);
    }
    Answer answer =
        provers.inTurn(
            () -> {
              History history = historyOf(organizationId, question.instanceId());
              return Optional.ofNullable(recent.getIfPresent(List.of(organizationId, id)))
                  .orElseGet(() -> load(organizationId, question, history))
                  .answerIn(history.present());
            });
    ObjectNode file = Answer.FORMAT.write(answer);
    decide(organizationId, id, admin, Json.write(file));
    return file;
  }

  void refuse(UUID organizationId, UUID id, @Nullable UUID admin) {
    decide(organizationId, id, admin, null);
  }

  JsonNode answerTo(UUID organizationId, UUID id) {
    Question question = get(organizationId, id);
    if (question.answer() == null) {
      throw Refusal.wrongState(
          "the question is %s: it has an answer once an admin approves it"
              .formatted(Json.nameOf(question.status())));
    }
    return Json.tree(question.answer());
  }

  static Ask askedIn(Question question) {
    return Json.read(question.asked(), Ask.class);
  }

  private AuditedQuestion load(UUID organizationId, Question question, History history) {
    byte[] key =
        questions
            .provingKey(organizationId, question.id())
            .orElseThrow(() -> decided(organizationId, question.id()));
    Statement statement = statementOf(question, history);
    return new AuditedQuestion(
        Fr.fromHex(question.challenge()), statement, statement.system(), ProvingKey.fromBytes(key));
  }

  private void decide(UUID organizationId, UUID id, @Nullable UUID admin, @Nullable String answer) {
    transactions.inNewTransaction(
        () -> {
          if (!questions.decide(organizationId, id, admin, answer)) {
            throw decided(organizationId, id);
          }
          announce(organizationId, id);
        });
    recent.invalidate(List.of(organizationId, id));
  }

  private Refusal decided(UUID organizationId, UUID id) {
    return Refusal.conflict(
        "the question has been %s already"
            .formatted(Json.nameOf(get(organizationId, id).status())));
  }

  private void announce(UUID organizationId, UUID id) {
    Question question = get(organizationId, id);
    changes.fire(
        new QuestionChanged(
            organizationId, id, question.instanceId(), Json.nameOf(question.status())));
  }

  private History historyOf(UUID organizationId, UUID instanceId) {
    return histories.of(organizationId, instanceId, WANTED).requireFormat2(WANTED);
  }

  private static Statement statementOf(Question question, History history) {
    return askedIn(question).compiledFor(AuditedQuestion.circuitsOf(history));
  }
}
