package org.baseline.data.analysis;

import static java.util.function.Predicate.not;
import static org.baseline.data.read.Column.Kind.INTEGER;
import static org.baseline.data.read.Column.Kind.STRING;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Outline;
import org.baseline.data.read.Row;
import org.baseline.data.value.KeyText;
import org.jspecify.annotations.Nullable;

/** Finds the column that tells a file's rows apart, so that an edited file updates its entities. */
public final class KeyChoice {
  private static final Pattern BARE_ID = Pattern.compile("(?i)@?(id|key|uuid|guid)");
  private static final Pattern NUMBER_OF_SOMETHING =
      Pattern.compile(
          "(?:.*[^\\p{L}])?(?i:id|key|no|nr|number|num|code|ref|reference|sku|ean|gtin|isbn|#)\\.?"
              + "|.*\\p{Ll}(?:ID|Id|No|Nr|Number|Code|Key)|(?i:.*(?:nummer|nr\\.?|numéro|código))");
  private static final Pattern OF_NO_RECORD =
      Pattern.compile("(?i).*(zip|post|phone|fax|country|currency|row|line|^(no|nr|#)\\.?$).*");
  private static final Pattern CODE = Pattern.compile("\\p{L}\\S*\\d\\S*");

  private KeyChoice() {}

  /**
   * One that is named or written like a record's number, and in which the first rows all differ. An
   * import refuses a later row that repeats it.
   */
  public static Optional<String> likelyColumn(DataFile file) {
    List<Outline> columns = file.outline();
    return columns.stream()
        .filter(
            column ->
                !column.list() && !column.name().startsWith("Bruce/") && isTextOrWhole(column))
        .map(Outline::name)
        .filter(
            name -> {
              List<String> values = valuesOf(name, file);
              boolean coded =
                  name.equals(columns.getFirst().name())
                      && values.stream().allMatch(CODE.asMatchPredicate());
              return (coded || NUMBER_OF_SOMETHING.matcher(name).matches())
                  && !OF_NO_RECORD.matcher(name).matches()
                  && !values.isEmpty()
                  && Set.copyOf(values).size() == values.size();
            })
        .min(Comparator.comparing(name -> !BARE_ID.matcher(name).matches()));
  }

  /** The mapping with these attributes as its key. Empty unless it writes them all. */
  public static Optional<DataMapping> marking(DataMapping mapping, List<String> attributes) {
    Set<String> written =
        mapping.connections().stream()
            .flatMap(it -> attributeAt(it.right()).stream())
            .collect(Collectors.toSet());
    if (attributes.isEmpty() || !written.containsAll(attributes)) {
      return Optional.empty();
    }
    List<MappingConnection> connections =
        mapping.connections().stream()
            .map(
                it ->
                    attributeAt(it.right()).filter(attributes::contains).isPresent()
                        ? new MappingConnection(it.left(), it.right(), true)
                        : it)
            .toList();
    return Optional.of(new DataMapping(connections, mapping.functions()));
  }

  /**
   * Marks the key that the target had before, or else a likely one, unless the mapping has its own.
   */
  public static DataMapping suggestedFor(DataFile file, DataMapping mapping, List<String> earlier) {
    if (mapping.connections().stream().anyMatch(MappingConnection::foreignKey)) {
      return mapping;
    }
    return marking(mapping, earlier)
        .or(
            () ->
                likelyColumn(file)
                    .flatMap(column -> fedBy(column, mapping))
                    .flatMap(attribute -> marking(mapping, List.of(attribute))))
        .orElse(mapping);
  }

  /** Straight, or through the one conversion that a suggestion may have put between. */
  private static Optional<String> fedBy(String column, DataMapping mapping) {
    return mapping.connections().stream()
        .filter(it -> attributeAt(it.left()).filter(column::equals).isPresent())
        .flatMap(it -> Stream.ofNullable(it.right()))
        .flatMap(end -> end.onFunction() ? outletsOf(end, mapping) : Stream.of(end))
        .flatMap(end -> attributeAt(end).stream())
        .findFirst();
  }

  private static Stream<ConnectionEnd> outletsOf(ConnectionEnd function, DataMapping mapping) {
    return mapping.connections().stream()
        .filter(
            it ->
                it.left() != null
                    && it.left().onFunction()
                    && Objects.equals(it.left().path(), function.path()))
        .flatMap(it -> Stream.ofNullable(it.right()));
  }

  /** Empty for a function, and for what lies in a list. */
  private static Optional<String> attributeAt(@Nullable ConnectionEnd end) {
    return Optional.ofNullable(end)
        .filter(not(ConnectionEnd::onFunction))
        .map(ConnectionEnd::path)
        .map(AttributePath::parse)
        .filter(path -> path.listsFrom(0) == 0)
        .map(path -> String.join("/", path.names()));
  }

  private static boolean isTextOrWhole(Outline outline) {
    var column = outline.column();
    return column != null
        && !column.hasLostDigits()
        && Set.of(STRING, INTEGER).contains(column.kind());
  }

  private static List<String> valuesOf(String column, DataFile file) {
    return file.firstRows().stream()
        .filter(not(Row::isMisshapen))
        .map(row -> KeyText.plain(row.values().path(column).asString("")))
        .filter(not(String::isEmpty))
        .toList();
  }
}
