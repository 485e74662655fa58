package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The fields of the type {@code file} in a record of format 2. */
public final class FileFields {
  private static final String TYPE = "file";
  private static final int LONGEST_TEXT = 255;
  private static final int MOST_FILES = 100;
  private static final Set<String> PARTS = Set.of("name", "media_type", "size", "sha256");

  /** What a name and a media type must have, in a refusal's words. */
  public static final String LABEL = "1 to " + LONGEST_TEXT + " characters, on one line";

  private FileFields() {}

  public static boolean isLabel(String text) {
    return !text.isBlank()
        && text.length() <= LONGEST_TEXT
        && text.chars().noneMatch(Character::isISOControl);
  }

  /** Of a record that has passed its {@link RecordCheck}. */
  public static List<Violation> violations(Model model, JsonNode record) {
    SequencedMap<String, JsonNode> values = valuesIn("", model, record);
    if (values.size() > MOST_FILES) {
      return List.of(
          Violation.of("", "names " + values.size() + " files, and may name " + MOST_FILES));
    }
    return values.entrySet().stream()
        .flatMap(
            file -> flawIn(file.getValue()).map(flaw -> Violation.of(file.getKey(), flaw)).stream())
        .toList();
  }

  /** Of a record that has no violations. */
  public static List<FileReference> in(Model model, JsonNode record) {
    var files = new ArrayList<FileReference>();
    valuesIn("", model, record)
        .forEach(
            (path, file) ->
                files.add(
                    new FileReference(
                        path,
                        file.path("name").stringValue(),
                        file.path("media_type").stringValue(),
                        file.path("size").longValue(),
                        file.path("sha256").stringValue())));
    return files;
  }

  private static Optional<String> flawIn(JsonNode file) {
    if (!file.isObject() || !Set.copyOf(file.propertyNames()).equals(PARTS)) {
      return Optional.of(
          "must be the name, media_type, size and sha256 of an upload, and nothing else");
    }
    for (String part : List.of("name", "media_type")) {
      if (!isLabel(file.path(part).stringValue(""))) {
        return Optional.of("needs a " + part + " of " + LABEL);
      }
    }
    JsonNode size = file.path("size");
    if (!size.canConvertToLong()
        || size.longValue() < 0
        || size.longValue() > FileReference.MAX_SIZE) {
      return Optional.of("needs a size in bytes, of at most 50 MiB");
    }
    return file.path("sha256").stringValue("").matches("[0-9a-f]{64}")
        ? Optional.empty()
        : Optional.of("needs a sha256 of 64 hexadecimal digits in lower case");
  }

  private static SequencedMap<String, JsonNode> valuesIn(String parent, Model model, JsonNode row) {
    var values = new LinkedHashMap<String, JsonNode>();
    for (Field field : model.fields()) {
      String path = Violation.path(parent, field.name());
      JsonNode value = row.path(field.name());
      if (field.type().equals(TYPE) && row.hasNonNull(field.name())) {
        values.put(path, value);
      }
      for (int i = 0; field.kind() == FieldType.LIST && i < value.size(); i++) {
        values.putAll(valuesIn(path + "[" + i + "]", field.items(), value.path(i)));
      }
    }
    return values;
  }
}
