package org.baseline.certificate.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.Statement;
import org.baseline.zk.rules.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What an outsider asks.
 *
 * @param statement a line of CEL
 * @param askedBy the outsider's own word for who it is
 * @param askedAt what the statement means by {@code now}
 * @param signers the digest that names the one instance which may answer; null for any
 * @param maxItems the most items that its circuit has room for in a list; null for no bound
 */
public record Ask(
    String statement,
    String askedBy,
    Instant askedAt,
    ShieldId chain,
    @JsonSetter(nulls = Nulls.SET) @Nullable Fr signers,
    @JsonSetter(nulls = Nulls.SET) @Nullable Integer maxItems) {
  private static final int LONGEST_NAME = 80;

  /** Throws {@link BadCertificate} if no circuit can prove it. */
  Statement compiledFor(ProcessCircuits workflow) {
    BadCertificate.unless(
        askedBy.length() <= LONGEST_NAME,
        "the asker's name may have at most " + LONGEST_NAME + " characters");
    BadCertificate.unless(
        UTF_8.newEncoder().canEncode(statement) && UTF_8.newEncoder().canEncode(askedBy),
        "its text has half of a surrogate pair");
    try {
      return new Statement(workflow, statement, askedAt, maxItems);
    } catch (IllegalArgumentException e) {
      throw new BadCertificate("the statement cannot be proved: " + e.getMessage());
    }
  }

  /** The statement on one line of ASCII with no comment, for one who does not trust its author. */
  String shown() {
    return Rule.normalized(statement);
  }
}
