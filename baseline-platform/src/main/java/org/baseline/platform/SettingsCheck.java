package org.baseline.platform;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/**
 * Names all that is unknown, missing or of the wrong form in one go, before anything is connected.
 * What only a setting's reader can judge, it checks when the node starts.
 */
public final class SettingsCheck {
  private static final Set<Setting> REQUIRED =
      EnumSet.of(
          Setting.DB_URL,
          Setting.MASTER_KEY,
          Setting.NATS_URL,
          Setting.CHAIN_RPC,
          Setting.CHAIN_GAS_KEY);

  /** The command's own variables, and those that Kubernetes sets for a service named baseline. */
  private static final Pattern NOT_THE_NODES =
      Pattern.compile(
          "BASELINE_(APPLICATION|CACHE|HOME|JAVA_OPTIONS|NETWORK|SAMPLES|TOKEN)"
              + "|.*_SERVICE_(HOST|PORT.*)|.*_PORT(_\\d+_.*)?");

  private static final int LONGEST_SLIP = 3;

  private record Form(String description, Predicate<String> test) {
    static Form matching(String description, String pattern) {
      return new Form(description, Pattern.compile(pattern).asMatchPredicate());
    }
  }

  private static final Form COUNT = wholeNumberFrom(1);
  private static final Form DURATION =
      new Form("an ISO 8601 duration such as PT30S", SettingsCheck::isDuration);
  private static final Form ANY = new Form("text", _ -> true);

  private SettingsCheck() {}

  public static void run() {
    Config config = ConfigProvider.getConfig(Setting.class.getClassLoader());
    List<String> complaints =
        complaints(config.getPropertyNames(), key -> config.getOptionalValue(key, String.class));
    if (!complaints.isEmpty()) {
      throw new WrongSetting(String.join("; ", complaints));
    }
  }

  static List<String> complaints(
      Iterable<String> names, Function<String, Optional<String>> values) {
    var unknown = new TreeMap<String, String>();
    for (String name : names) {
      // Some servers list a variable under a second, dotted name.
      if (isUnknown(name, values)) {
        unknown.merge(
            Setting.variableFor(name),
            name,
            BinaryOperator.minBy(Comparator.<String>naturalOrder()));
      }
    }
    return Stream.concat(
            unknown.values().stream().map(SettingsCheck::noSuchSetting),
            Stream.of(Setting.values())
                .flatMap(setting -> flaw(setting, values.apply(setting.key())).stream()))
        .toList();
  }

  private static boolean isUnknown(String name, Function<String, Optional<String>> values) {
    String variable = Setting.variableFor(name);
    return variable.startsWith("BASELINE_")
        && !NOT_THE_NODES.matcher(variable).matches()
        && values.apply(name).isPresent()
        && Stream.of(Setting.values())
            .noneMatch(
                setting ->
                    setting.variable().equals(variable) && values.apply(setting.key()).isPresent());
  }

  private static String noSuchSetting(String name) {
    String variable = Setting.variableFor(name);
    return Stream.of(Setting.values())
        .filter(setting -> distance(variable, setting.variable()) <= LONGEST_SLIP)
        .min(Comparator.comparingInt(setting -> distance(variable, setting.variable())))
        .map(meant -> name.equals(variable) ? meant.variable() : meant.key())
        .map(meant -> "there is no setting " + name + " (did you mean " + meant + "?)")
        .orElse("there is no setting " + name);
  }

  private static Optional<String> flaw(Setting setting, Optional<String> value) {
    Form form = formOf(setting);
    Optional<String> complaint =
        value.isEmpty()
            ? Optional.of("is not set").filter(_ -> REQUIRED.contains(setting))
            : value.filter(form.test().negate()).map(_ -> "must be " + form.description());
    return complaint.map(text -> setting.wrong(text).getMessage());
  }

  private static Form formOf(Setting setting) {
    return switch (setting) {
      case DB_URL ->
          Form.matching("a URL such as jdbc:postgresql://host/database", "jdbc:postgresql:.+");
      case MASTER_KEY, PREVIOUS_MASTER_KEY ->
          Form.matching(
              "64 hexadecimal digits, as from `openssl rand -hex 32`",
              "\\s*(0x)?\\p{XDigit}{64}\\s*");
      case CHAIN_GAS_KEY, CHAIN_REGISTRAR_KEY ->
          Form.matching("a private key of 64 hexadecimal digits", "\\s*(0x)?\\p{XDigit}{64}\\s*");
      case CHAIN_RPC -> Form.matching("an http or https URL", "https?://\\S+");
      case CHAIN_MAX_FEE -> Form.matching("a positive number of gwei", "\\d+(\\.\\d+)?");
      case METRICS_TOKEN ->
          Form.matching("16 or more characters, with no space", "\\p{Graph}{16,}");
      default -> setting.fallback().map(SettingsCheck::formLike).orElse(ANY);
    };
  }

  private static Form formLike(String fallback) {
    if (fallback.equals("0")) {
      return wholeNumberFrom(0);
    }
    return Stream.of(COUNT, DURATION)
        .filter(form -> form.test().test(fallback))
        .findFirst()
        .orElse(ANY);
  }

  private static Form wholeNumberFrom(int least) {
    return new Form(
        "a whole number of at least " + least,
        text -> text.matches("\\d{1,18}") && Long.parseLong(text) >= least);
  }

  private static boolean isDuration(String text) {
    try {
      return !Duration.parse(text).isNegative();
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  /** Levenshtein's. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[to.length()];
  }
}
