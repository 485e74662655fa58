package org.baseline.certificate.statement;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.certificate.reading.IssuerText;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An outsider's question, as an admin reads it before deciding. */
record QuestionView(
    UUID id,
    UUID instanceId,
    @Schema(description = "As its circuit reads it: on one line, and with no comment.")
        String statement,
    @Schema(description = "The asker's own word, which nothing vouches for.") String askedBy,
    @Schema(description = "What the statement means by now.") Instant askedAt,
    @Schema(description = "If given, an answer also shows that no list read has more items.")
        @Nullable Integer maxItems,
    Question.Status status,
    @Schema(
            description =
                "Whether it has an answer now. Given only for an open one that is read by its id.")
        @Nullable Boolean holds,
    @Schema(description = "Why it has none. This quotes records, and is not for the asker.")
        @Nullable String objection,
    Instant createdAt,
    @Nullable UUID decidedBy,
    @Nullable Instant decidedAt) {
  static QuestionView listed(Question question) {
    return of(question, null, null);
  }

  static QuestionView judged(Question question, Questions questions, UUID organizationId) {
    if (question.status() != Question.Status.OPEN) {
      return listed(question);
    }
    Optional<String> objection = questions.objectionTo(organizationId, question);
    return of(question, objection.isEmpty(), objection.orElse(null));
  }

  private static QuestionView of(
      Question question, @Nullable Boolean holds, @Nullable String objection) {
    Ask asked = Questions.askedIn(question);
    return new QuestionView(
        question.id(),
        question.instanceId(),
        asked.shown(),
        IssuerText.sentence(asked.askedBy()),
        asked.askedAt(),
        asked.maxItems(),
        question.status(),
        holds,
        objection,
        question.createdAt(),
        question.decidedBy(),
        question.decidedAt());
  }
}
