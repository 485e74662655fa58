package org.baseline.claims;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.claims.model.Violations;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** A place in a list: after the item with some key. So it is good for as long as that item is. */
record Cursor(Optional<String> after, int limit) {
  private static final String FORMAT = "1:";
  private static final Pattern CONTENT = Pattern.compile(FORMAT + "([\\w.@]+)");
  private static final int USUAL_LIMIT = 20;
  private static final int HIGHEST_LIMIT = 100;

  static Cursor parse(@Nullable String text, @Nullable Integer limit) {
    if (limit != null && (limit < 1 || limit > HIGHEST_LIMIT)) {
      throw Refusal.invalid("limit", "limit must be from 1 to " + HIGHEST_LIMIT);
    }
    return new Cursor(
        Optional.ofNullable(text).filter(given -> !given.isEmpty()).map(Cursor::keyIn),
        Objects.requireNonNullElse(limit, USUAL_LIMIT));
  }

  static Refusal invalid() {
    return Violations.one(
        ErrorCode.INVALID_CURSOR, "cursor", "format", "is not one that this list gave");
  }

  /** The page of a list that is all in memory. */
  <T> CursorPage<T> slice(List<T> all, Function<T, String> key) {
    int start = after.map(last -> all.stream().map(key).toList().indexOf(last) + 1).orElse(0);
    if (after.isPresent() && start == 0) {
      throw invalid();
    }
    return page(all.subList(start, all.size()), key, all.size());
  }

  /** The page that begins with these items. There is another if they are more than the limit. */
  <T> CursorPage<T> page(List<T> rest, Function<T, String> key, long total) {
    boolean more = rest.size() > limit;
    List<T> data = more ? rest.subList(0, limit) : rest;
    String next =
        more
            ? Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString((FORMAT + key.apply(data.getLast())).getBytes(UTF_8))
            : null;
    return new CursorPage<>(data, new CursorPage.Pagination(next, more, total));
  }

  private static String keyIn(String text) {
    try {
      Matcher content = CONTENT.matcher(new String(Base64.getUrlDecoder().decode(text), UTF_8));
      if (content.matches()) {
        return content.group(1);
      }
    } catch (IllegalArgumentException notBase64) {
      throw invalid();
    }
    throw invalid();
  }
}
