package org.baseline.entity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import org.baseline.history.HistoricRecord;
import org.baseline.history.HistoryRecorder;
import org.baseline.history.Overlay;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.styles.StyleSheet;
import org.baseline.styles.Styled;
import org.baseline.styles.Styles;
import tools.jackson.databind.node.ObjectNode;

/** Puts entities in their form on the wire, with no query for any single one of them. */
@ApplicationScoped
class Presenter {
  @Inject EntityTypeRepository types;
  @Inject EntityTagRepository tags;
  @Inject HistoryRecorder recorder;
  @Inject Styles styles;

  /** One request's view, which reads each style and the tags once. */
  final class View {
    private final UUID organizationId;
    private final Viewpoint viewpoint;
    private final Map<Long, StyleSheet> sheets = new HashMap<>();
    private final Map<Long, String> tagColors = new HashMap<>();

    private View(UUID organizationId, Viewpoint viewpoint) {
      this.organizationId = organizationId;
      this.viewpoint = viewpoint;
      sheets.put(Viewpoint.USUAL_STYLE, StyleSheet.defaults());
      Long styleId = viewpoint.styleId();
      if (styleId != null) {
        sheets.computeIfAbsent(
            styleId,
            id ->
                styles.sheet(organizationId, id).orElseThrow(() -> Refusal.notFound("style", id)));
        tags.all(organizationId)
            .forEach(tag -> tagColors.put(tag.serial(), requireNonNullElse(tag.color(), "")));
      }
    }

    List<ObjectNode> show(List<StoredEntity> entities) {
      Map<String, EntityType> byCode =
          types.byCode(organizationId, entities.stream().map(StoredEntity::typeId));
      // Reading takes no lock, so a type may have been deleted since its entities were read.
      List<StoredEntity> present =
          entities.stream().filter(entity -> byCode.containsKey(entity.typeId())).toList();
      Function<StoredEntity, EntityType> typeOf =
          entity -> requireNonNull(byCode.get(entity.typeId()));
      Map<String, List<HistoricRecord>> inForce =
          viewpoint.point() == null
              ? Map.of()
              : recorder.inForce(
                  organizationId,
                  present.stream()
                      .map(entity -> HistorySubjects.subject(entity.id(), typeOf.apply(entity)))
                      .toList(),
                  viewpoint.point());
      return present.stream()
          .map(
              entity ->
                  show(entity, typeOf.apply(entity), inForce.getOrDefault(entity.id(), List.of())))
          .toList();
    }

    private ObjectNode show(StoredEntity entity, EntityType type, List<HistoricRecord> records) {
      ObjectNode json =
          viewpoint.point() == null
              ? entity.showing(entity.data())
              : overlaid(entity, type, records);
      ObjectNode internal = json.withObjectProperty(AttributePath.INTERNAL);
      if (type.isBound()) {
        // An agreed record is kept whatever the schema says, so the reader is told instead.
        type.schema()
            .problemsIn(new Given(json, ""))
            .forEach(
                problem -> internal.withArrayProperty("SchemaProblems").add(problem.message()));
      }
      Long styleId = viewpoint.styleId();
      if (styleId != null) {
        long chosen =
            styleId == Viewpoint.USUAL_STYLE
                ? requireNonNullElse(type.styleId(), styleId)
                : styleId;
        StyleSheet sheet =
            sheets.computeIfAbsent(
                chosen, id -> styles.sheet(organizationId, id).orElseGet(StyleSheet::defaults));
        internal.set("Look", Json.MAPPER.valueToTree(sheet.lookOf(new Styled(json, tagColors))));
      }
      return json;
    }
  }

  View from(UUID organizationId, Viewpoint viewpoint) {
    return new View(organizationId, viewpoint);
  }

  static ObjectNode overlaid(StoredEntity entity, EntityType type, List<HistoricRecord> records) {
    Overlay overlay =
        Overlay.of(HistorySubjects.subject(entity.id(), type), entity.data(), records);
    ObjectNode json = entity.showing(overlay.document());
    json.withObjectProperty(AttributePath.INTERNAL)
        .set("Outline", Json.MAPPER.valueToTree(overlay.outline()));
    return json;
  }
}
