package org.baseline.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.certificate.reading.Verdict;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.engine.ObjectCheck;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What {@code verify} says of a verification object. */
final class ObjectReport {
  /** The message is the whole report. */
  static final class NotValid extends RuntimeException {
    NotValid(Refusal cause) {
      super(printable("The object is NOT valid: " + cause.reason()), cause);
    }
  }

  /** With these, a name in a file could move the cursor or forge a line of the report. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private ObjectReport() {}

  /** Takes the chain that it is anchored on, and the one that its claim is about. */
  static Verdict of(JsonNode document, @Nullable Evm anchoring, @Nullable Evm subject) {
    try {
      ObjectCheck check = ObjectCheck.of(document);
      boolean disputed = check.isContested() && subject == null;
      var lines =
          new ArrayList<>(
              List.of(
                  disputed ? "The object is intact, but CONTESTED." : "The object is intact.", ""));
      lines.addAll(check.summary());
      lines.add(
          check.claimsAnAnchor()
              ? Optional.ofNullable(anchoring)
                  .map(check::confirmAnchor)
                  .orElse("Not checked: that its root is on chain (--rpc)")
              : "Not anchored");
      lines.add(
          Optional.ofNullable(subject)
              .map(check::replay)
              .orElse("Not checked: that the chain bears out the result (--replay)"));
      return new Verdict(!disputed, lines.stream().map(ObjectReport::printable).toList());
    } catch (Refusal e) {
      throw e.code() == ErrorCode.CONSTRUCTION_TIMEOUT
          ? new LocalFailure(e.reason(), e)
          : new NotValid(e);
    }
  }

  private static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement("\\u%04x".formatted(found.group().codePointAt(0))));
  }
}
