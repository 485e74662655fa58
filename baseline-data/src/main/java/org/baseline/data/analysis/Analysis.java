package org.baseline.data.analysis;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.DataFile;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The shape of some samples and a mapping from it to a target.
 *
 * @param errors samples that were skipped, and connections that would have been a guess
 */
public record Analysis(
    @JsonProperty("CountSampled") int countSampled,
    @JsonProperty("SchemaSource") AttributeSchema source,
    @JsonProperty("SchemaTarget") AttributeSchema target,
    @JsonProperty("DataMapping") DataMapping mapping,
    @JsonProperty("Errors") List<String> errors) {

  private static final int MAX_SAMPLES = 1000;

  /** Entities keep the node's own attributes under this key. */
  private static final String RESERVED = "Bruce";

  /**
   * A source schema that is not given is inferred, and a target that is not given is the source.
   * The connections and functions of the existing mapping all stay.
   *
   * @throws BadValue if the samples or a schema are malformed or beyond the limits
   */
  public static Analysis of(
      List<JsonNode> samples,
      @Nullable AttributeSchema givenSource,
      @Nullable AttributeSchema givenTarget,
      DataMapping existing) {
    var errors = new ArrayList<String>();
    var rows = new ArrayList<JsonNode>();
    for (int i = 0; i < Math.min(samples.size(), MAX_SAMPLES); i++) {
      if (samples.get(i).isObject()) {
        rows.add(samples.get(i));
      } else {
        errors.add("DataSamples[" + i + "] is skipped: it is not an object");
      }
    }
    Profile profile = Profile.of(rows);
    AttributeSchema source =
        givenSource == null ? AttributeSchema.root(profile.attributes()) : givenSource;
    if (source.parts().isEmpty()) {
      errors.add("the source has no attributes: give DataSamples or a SchemaSource");
    }
    var suggester =
        new Suggester(
            existing,
            (leaf, kind) ->
                Bridge.between(profile.columnAt(leaf.path()), leaf.kind(), kind, ZoneOffset.UTC),
            errors);
    return of(rows.size(), source, givenTarget, suggester, errors);
  }

  /**
   * The same for a file, going by all its rows and by the options with which it was opened.
   *
   * @throws BadValue if the file or the target is beyond the limits
   */
  public static Analysis of(
      DataFile file, @Nullable AttributeSchema givenTarget, DataMapping existing) {
    var errors = new ArrayList<String>();
    List<JsonNode> rows =
        file.firstRows().stream()
            .filter(row -> !row.isMisshapen())
            .<JsonNode>map(row -> row.values().deepCopy().without(row.cellFaults().keySet()))
            .toList();
    var surveyed = new Surveyed(file, Profile.of(rows));
    var suggester = new Suggester(existing, surveyed::bridge, errors);
    return of(Math.toIntExact(file.rowCount()), surveyed.schema(), givenTarget, suggester, errors);
  }

  /** For entities: with the key that they had before, or else one that the file suggests. */
  public Analysis withKey(DataFile file, List<String> earlier) {
    return new Analysis(
        countSampled, source, target, KeyChoice.suggestedFor(file, mapping, earlier), errors);
  }

  private static Analysis of(
      int count,
      AttributeSchema source,
      @Nullable AttributeSchema givenTarget,
      Suggester suggester,
      List<String> errors) {
    AttributeSchema target = givenTarget == null ? withoutReservedKey(source) : givenTarget;
    DataMapping mapping = suggester.suggest(leaves(source), leaves(target));
    return new Analysis(count, source, target, mapping, List.copyOf(errors));
  }

  private static AttributeSchema withoutReservedKey(AttributeSchema source) {
    return AttributeSchema.root(
        source.parts().stream()
            .map(
                attribute ->
                    RESERVED.equals(attribute.key())
                        ? attribute.withKey(RESERVED + "_")
                        : attribute)
            .toList());
  }

  private static List<Leaf> leaves(AttributeSchema schema) {
    List<Leaf> leaves = Leaf.allOf(schema);
    if (leaves.size() > Profile.MAX_ATTRIBUTES) {
      throw new BadValue("a schema may have at most " + Profile.MAX_ATTRIBUTES + " attributes");
    }
    return leaves;
  }
}
