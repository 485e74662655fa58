package org.baseline.data.records;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;

/**
 * How rows come together into records. Where plain columns fill the items of a list, each row is an
 * item, and taking it for a whole record would cut an order down to its first line.
 *
 * @param mapping the given one, but reading such columns from the lines
 * @param columns those whose values the rows of one record share
 * @param notes what was taken for granted
 */
public record Grouping(DataMapping mapping, List<String> columns, List<String> notes) {
  /**
   * Tells it from the mapping and from what the files hold.
   *
   * @param mapping one that has been checked
   * @param groupBy the columns to group by; none for those that feed the keys
   * @param foreignKeys the attributes that the mapping marks as keys
   * @param ownKeys the attributes by which the target itself tells records apart
   * @throws Unreadable if a column stands in the way of the lines
   */
  public static Grouping of(
      List<DataFile> given,
      DataMapping mapping,
      List<String> groupBy,
      List<String> foreignKeys,
      List<String> ownKeys) {
    var lineage = new Lineage(mapping);
    List<DataFile> files = given.stream().map(file -> file.readBy(lineage.sourcePaths())).toList();
    List<MappingConnection> ofItems = lineage.fillingItems();
    // Two invoices for one order share its number, and are told apart by their own.
    List<String> both = Stream.concat(ownKeys.stream(), foreignKeys.stream()).toList();
    if (lineage.readsLines() || ofItems.isEmpty() || !areFlat(ofItems, files)) {
      List<String> columns =
          Stream.of(both, foreignKeys, ownKeys)
              .map(keys -> columnsOf(keys, lineage))
              .filter(each -> !each.isEmpty() && areAtTheTop(each, files))
              .findFirst()
              .orElseGet(() -> columnsOf(foreignKeys.isEmpty() ? ownKeys : foreignKeys, lineage));
      return new Grouping(mapping, groupBy.isEmpty() ? columns : groupBy, List.of());
    }
    // A key within a line tells lines apart, and would make a record of each.
    List<String> keys = both.stream().filter(key -> !lineage.isOfItems(key)).toList();
    List<String> columns = groupBy.isEmpty() ? columnsOf(keys, lineage) : groupBy;
    if (columns.isEmpty() || (groupBy.isEmpty() && !areAtTheTop(columns, files))) {
      return new Grouping(
          mapping,
          List.of(),
          List.of("each row is a record with one line, since no column is a key to group rows by"));
    }
    if (lineage.reads(Lineage.LINES)) {
      throw new Unreadable("rows are grouped under the name lines, so no column may have it");
    }
    List<MappingConnection> connections =
        mapping.connections().stream()
            .map(it -> ofItems.contains(it) || lineage.isAddedUp(it) ? fromLines(it, files) : it)
            .toList();
    return new Grouping(
        new DataMapping(connections, mapping.functions()),
        columns,
        List.of(
            "rows with the same "
                + String.join(" and ", columns)
                + " are the lines of one record"));
  }

  private static List<String> columnsOf(List<String> keys, Lineage lineage) {
    return keys.stream().flatMap(key -> lineage.sourcesOf(key).stream()).distinct().toList();
  }

  private static boolean areAtTheTop(List<String> columns, List<DataFile> files) {
    return files.stream().allMatch(file -> columns.stream().allMatch(file::has));
  }

  /** JSON and XML may bring their own lists, and then each row is a record already. */
  private static boolean areFlat(List<MappingConnection> connections, List<DataFile> files) {
    return files.stream().noneMatch(Role::hasOwnLines)
        && connections.stream()
            .map(Grouping::sourceOf)
            .allMatch(
                path ->
                    path.listsFrom(0) == 0
                        && files.stream().noneMatch(file -> file.nests(path.names().getFirst())));
  }

  private static MappingConnection fromLines(MappingConnection connection, List<DataFile> files) {
    AttributePath source = sourceOf(connection);
    AttributePath lines = AttributePath.ROOT.then(Lineage.LINES, true);
    String whole = String.join("/", source.names());
    // A column may well be headed "Price/Unit".
    String path =
        files.stream().anyMatch(file -> file.has(whole))
            ? lines.then(whole, source.listsFrom(0) > 0).toString()
            : lines + "/" + source;
    return new MappingConnection(
        ConnectionEnd.source(path), connection.right(), connection.foreignKey());
  }

  private static AttributePath sourceOf(MappingConnection connection) {
    return AttributePath.parse(requireNonNull(requireNonNull(connection.left()).path()));
  }
}
