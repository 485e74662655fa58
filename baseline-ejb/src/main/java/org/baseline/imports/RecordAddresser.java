package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.attribute.AttributePath;
import org.baseline.data.read.Notes;
import org.baseline.data.records.Entry;
import org.baseline.data.value.KeyText;
import org.baseline.imports.StepLoader.Route;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;
import org.baseline.workflow.execution.RecordRouter.Place;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes a message of a record, with the id that leads it to its instance. An invoice has a number
 * of its own, which no instance knows yet, and so must go by its order's.
 */
@ApplicationScoped
class RecordAddresser {
  private static final int LONGEST_ID = 255;

  private static final Notes.Topic BY_FOREIGN_KEY =
      new Notes.Topic(
          "the record at %s went to its instance by its foreign key",
          "the records at %s went to their instances by their foreign keys");

  @Inject RecordRouter router;

  /** The message is named for its content, so the same record is never baselined twice. */
  InboundRecord address(
      Route route,
      Entry.Made entry,
      OpeningTerms opening,
      Optional<String> instance,
      ImportProgress progress) {
    UUID organizationId = route.run().organizationId();
    ObjectNode record = entry.record();
    Numbering numbering = route.destination().numbering();
    if (numbering != null) {
      EmptyCells.dropWhereDefaulted(record, route.destination().model().fields());
    }
    respellKeys(route, entry, progress);
    Optional<String> named = instance.map(id -> spelling(organizationId, id));
    Optional<String> workflowKey =
        Optional.ofNullable(numbering).flatMap(it -> it.spec().instanceKeyIn(record));
    if (named.isPresent() && workflowKey.isPresent() && !named.equals(workflowKey)) {
      throw new Refusal(
          ErrorCode.INVALID,
          "the record is of %s by its key, and not of %s"
              .formatted(workflowKey.get(), named.get()));
    }
    String own =
        route.key().attributes().isEmpty()
            ? named.orElseThrow()
            : route.key().in(entry, "/", LONGEST_ID);
    String foreign = route.foreignKey().given(entry, "/", LONGEST_ID).orElse(own);
    var content =
        new ArrayList<@Nullable Object>(
            Arrays.asList(route.destination().type(), route.plan().workflowId(), own, record));
    named.filter(id -> !id.equals(own) && !id.equals(foreign)).ifPresent(content::add);
    String message = "import " + Sha256.hex(Json.write(content));
    Function<String, InboundRecord> to =
        id ->
            new InboundRecord(
                id,
                route.plan().target(),
                record,
                null,
                message,
                null,
                route.plan().workflowId(),
                List.of(),
                opening,
                null);
    if (named.isPresent() || workflowKey.isPresent() || foreign.equals(own)) {
      return to.apply(named.orElse(own));
    }
    String chosen = between(organizationId, to.apply(own), to.apply(foreign));
    if (chosen.equals(foreign)) {
      progress.remark(BY_FOREIGN_KEY, entry.origin());
    }
    return to.apply(chosen);
  }

  private void respellKeys(Route route, Entry.Made entry, ImportProgress progress) {
    ObjectNode record = entry.record();
    for (ForeignKey key : List.of(ForeignKey.of(route.destination().keys()), route.foreignKey())) {
      for (AttributePath attribute : key.attributes()) {
        String written = attribute.in(record).stringValue("");
        String spelling = spelling(route.run().organizationId(), written);
        if (!spelling.equals(written)) {
          attribute.put(record, record.stringNode(spelling));
          progress.remark(ForeignKey.RESPELT, entry.origin());
        }
      }
    }
  }

  /**
   * Of the record's own id and its foreign key, the one that an instance knows. A step that can
   * open an instance goes by its own.
   */
  private String between(UUID organizationId, InboundRecord own, InboundRecord foreign) {
    List<Place> byOwn = router.placesFor(organizationId, own);
    if (byOwn.stream().anyMatch(place -> place.instanceId() == null)) {
      return own.id();
    }
    List<Place> byForeign = router.placesFor(organizationId, foreign);
    if (!byOwn.isEmpty() && !byForeign.isEmpty() && Collections.disjoint(byOwn, byForeign)) {
      throw new Refusal(
          ErrorCode.CONFLICT,
          "one instance knows the id %s and another knows %s; name the column that tells the instance (InstanceBy)"
              .formatted(own.id(), foreign.id()));
    }
    return byForeign.isEmpty() && !byOwn.isEmpty() ? own.id() : foreign.id();
  }

  /** An id that an instance already has, odd as it may be, must keep leading there. */
  private String spelling(UUID organizationId, String id) {
    String plain = KeyText.plain(id);
    return plain.equals(id) || router.knows(organizationId, id) ? id : plain;
  }
}
