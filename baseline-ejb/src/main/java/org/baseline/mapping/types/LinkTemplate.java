package org.baseline.mapping.types;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.mapping.ValidationError;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A URL with placeholders for an entry's properties: {@code https://erp.example/a?id={code}}. */
public record LinkTemplate(String template) {
  static final String SETTING = "link_template";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");
  private static final int MAX_LENGTH = 2000;

  /** A console puts it in an anchor, so no value may pick the scheme or the host. */
  private static final Pattern WEB_ADDRESS = Pattern.compile("https?://[^\\s/{}\\\\]+([/?#]\\S*)?");

  static @Nullable LinkTemplate configuredIn(MappingInstance instance) {
    return instance.setting(SETTING).map(LinkTemplate::new).orElse(null);
  }

  static Optional<ValidationError> validate(JsonNode configuration) {
    String text = configuration.path(SETTING).stringValue("");
    return !configuration.hasNonNull(SETTING)
            || (text.length() <= MAX_LENGTH && WEB_ADDRESS.matcher(text).matches())
        ? Optional.empty()
        : Optional.of(
            ValidationError.inSetting(
                SETTING,
                SETTING + " must be an http or https URL, with placeholders only after the host"));
  }

  /** Empty if the entry lacks a property that the template names. */
  public Optional<String> resolve(CodeEntry entry) {
    var url = new StringBuilder();
    Matcher placeholder = PLACEHOLDER.matcher(template);
    while (placeholder.find()) {
      Optional<String> value = entry.text(placeholder.group(1));
      if (value.isEmpty()) {
        return Optional.empty();
      }
      placeholder.appendReplacement(url, URLEncoder.encode(value.get(), UTF_8).replace("+", "%20"));
    }
    return Optional.of(placeholder.appendTail(url).toString());
  }
}
