package org.baseline.data.read;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.baseline.data.value.JsonFaults;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The objects of an array, or objects one after another as in JSON Lines. */
record JsonRows(TextFile file, List<String> path) implements RowSource {
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
                  .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private interface Walk<T> {
    T over(JsonParser parser, Meter meter);
  }

  static JsonRows of(TextFile file, ReadOptions options) throws IOException {
    Optional<List<String>> given = options.pathToRows();
    if (given.isPresent()) {
      return new JsonRows(file, given.get());
    }
    Optional<String> exported = parse(file, JsonRows::listOfEntities);
    return new JsonRows(
        file, exported.isPresent() ? List.of(exported.get()) : parse(file, JsonRows::wrapper));
  }

  @Override
  public void read(Consumer<Row> reader) throws IOException {
    boolean found =
        parse(
            file,
            (parser, meter) -> {
              boolean any = false;
              while (parser.nextToken() != null) {
                any |= descend(parser, meter, path, reader);
              }
              return any;
            });
    if (!found) {
      throw new Unreadable("there are no rows at /" + String.join("/", path));
    }
  }

  /** The key of the entities in what a node exported: a page of them, or GeoJSON. */
  private static Optional<String> listOfEntities(JsonParser parser, Meter meter) {
    boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
    while (isObject && parser.nextName() != null) {
      String name = parser.currentName();
      if (parser.nextToken().isStructStart()) {
        String place = name.equals("Items") ? "" : "/properties";
        boolean listed =
            Set.of("Items", "features").contains(name)
                && parser.currentToken() == JsonToken.START_ARRAY
                && parser.nextToken() == JsonToken.START_OBJECT
                && row(parser, meter).values().at(place + "/" + ExportedTable.MARK).isString();
        return listed ? Optional.of(name) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** How many entities there are in all, if the file is a page of them. */
  OptionalLong listedCount() throws IOException {
    return parse(
        file,
        (parser, meter) -> {
          boolean isPage =
              path.equals(List.of("Items")) && parser.nextToken() == JsonToken.START_OBJECT;
          while (isPage && parser.nextName() != null) {
            if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT
                && parser.currentName().equals("TotalCount")) {
              return OptionalLong.of(parser.getLongValue());
            }
            while (parser.currentToken() == JsonToken.START_ARRAY
                || parser.streamReadContext().inArray()) {
              meter.beginRow(lineOf(parser));
              parser.nextToken();
              parser.skipChildren();
            }
            parser.skipChildren();
          }
          return OptionalLong.empty();
        });
  }

  /** The key of a document that is nothing but one named array, as in {"orders": [...]}. */
  private static List<String> wrapper(JsonParser parser, Meter meter) {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return List.of();
    }
    String name = parser.nextName();
    if (name == null || parser.nextToken() != JsonToken.START_ARRAY) {
      return List.of();
    }
    while (parser.nextToken() == JsonToken.START_OBJECT) {
      meter.beginRow(lineOf(parser));
      parser.skipChildren();
    }
    boolean alone =
        parser.currentToken() == JsonToken.END_ARRAY
            && parser.nextToken() == JsonToken.END_OBJECT
            && parser.nextToken() == null;
    return alone ? List.of(name) : List.of();
  }

  private static boolean descend(
      JsonParser parser, Meter meter, List<String> path, Consumer<Row> reader) {
    if (path.isEmpty()) {
      if (parser.currentToken() == JsonToken.START_ARRAY) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          reader.accept(row(parser, meter));
        }
      } else {
        reader.accept(row(parser, meter));
      }
      return true;
    }
    boolean found = false;
    boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
    while (isObject && parser.nextName() != null) {
      boolean wanted = parser.currentName().equalsIgnoreCase(path.getFirst());
      parser.nextToken();
      if (wanted) {
        found |= descend(parser, meter, path.subList(1, path.size()), reader);
      } else {
        parser.skipChildren();
      }
    }
    parser.skipChildren();
    return found;
  }

  private static Row row(JsonParser parser, Meter meter) {
    long line = lineOf(parser);
    meter.beginRow(line);
    JsonNode value = JSON.readTree(parser);
    return value instanceof ObjectNode values
        ? new Row(line, values, null)
        : new Row(line, JSON.createObjectNode(), "a row must be a JSON object");
  }

  private static <T> T parse(TextFile file, Walk<T> walk) throws IOException {
    try (var meter = new Meter(file.reader(), "if it holds the rows, set the path to them");
        JsonParser parser = JSON.createParser(meter)) {
      try {
        return walk.over(parser, meter);
      } catch (JacksonException | NumberFormatException e) {
        throw explain(e, parser);
      }
    }
  }

  private static Unreadable explain(RuntimeException failure, JsonParser parser) {
    long line = parser.currentLocation().getLineNr();
    String said = String.valueOf(failure.getMessage());
    if (failure instanceof StreamConstraintsException && said.contains("nesting")) {
      return Limits.tooDeep(line);
    }
    String cause =
        switch (failure) {
          case StreamConstraintsException _, NumberFormatException _ -> "a value is too long";
          case UnexpectedEndOfInputException _ -> "the file is cut short";
          case JacksonException other -> JsonFaults.inPlainWords(other);
          default -> said;
        };
    return Unreadable.at(
        line, "not valid JSON at column " + parser.currentLocation().getColumnNr() + ": " + cause);
  }

  private static long lineOf(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }
}
