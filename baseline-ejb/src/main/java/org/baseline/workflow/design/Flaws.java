package org.baseline.workflow.design;

import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.Flaw;

/** Words the compiler's flaws as problems of a request. */
public final class Flaws {
  private Flaws() {}

  /** With paths from the workflow, such as {@code worksteps[2].after}. */
  public static Refusal refusalOf(List<Flaw> flaws) {
    return new Refusal(
        ErrorCode.INVALID,
        flaws.stream().map(flaw -> new Refusal.Problem(flaw.message(), pathOf(flaw))).toList());
  }

  /** Within its step, if it has one. */
  static String fieldOf(Flaw flaw) {
    return switch (flaw.part()) {
      case "steps" -> "worksteps";
      case "fields" -> "metadata.mapping_model_id";
      default -> flaw.part();
    };
  }

  private static String pathOf(Flaw flaw) {
    String part = fieldOf(flaw);
    return flaw.step() == null ? part : "worksteps[" + flaw.step() + "]." + part;
  }
}
