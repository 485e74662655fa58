package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;
import org.baseline.data.records.Reconciliation;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.JsonSpool;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.RecordRouter;
import org.baseline.workflow.query.AgreedRecord;
import org.baseline.workflow.query.AgreedRecords;
import org.baseline.zk.record.CanonicalText;
import org.baseline.zk.record.FieldType;
import org.jspecify.annotations.Nullable;

/** Compares uploaded files, read as an import would, with a step's agreed records. */
@ApplicationScoped
class Reconciler {
  /** The last two bound the time that the files cover. */
  record Request(
      List<Plan.Source> files,
      DataMapping mapping,
      List<String> groupBy,
      String workstep,
      @Nullable UUID workflowId,
      @Nullable String since,
      @Nullable String until) {}

  @Inject Targets targets;
  @Inject Assembler assembler;
  @Inject AgreedRecords agreedRecords;
  @Inject Transactions transactions;

  ReconciliationReport reconcile(UUID organizationId, Request request) {
    return JsonSpool.fill(
        differences -> {
          try (var scratch = Scratch.create()) {
            return compare(organizationId, request, scratch, differences);
          } catch (Unreadable e) {
            throw new Refusal(ErrorCode.INVALID, e.reason());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private ReconciliationReport compare(
      UUID organizationId, Request request, Scratch scratch, JsonSpool differences)
      throws IOException {
    RecordRouter.Destination step =
        targets.destination(organizationId, request.workstep(), request.workflowId());
    var notes = new ArrayList<String>();
    if (step.hasRivals()) {
      notes.add(
          "several workflows have a step %s; this compares with %s, which was deployed last"
              .formatted(request.workstep(), step.workflowId()));
    }
    List<DataFile> files = assembler.open(request.files(), scratch, notes::add);
    Period period = Period.of(request.since(), request.until(), files.getFirst().zone());
    Assembler.Assembly made =
        assembler.assemble(
            organizationId,
            files,
            request.mapping(),
            request.groupBy(),
            Target.of(step),
            ImportMode.UPDATE_ADD,
            scratch);
    Reconciliation.Layout layout = Layouts.of(step, request.mapping(), made.foreignKeys());
    Reconciliation.Summary summary =
        Reconciliation.run(
            made.records(),
            layout,
            reader ->
                transactions.inNewTransaction(
                    () ->
                        agreedRecords.throughAllVersions(
                            organizationId,
                            step.workflowId(),
                            step.type(),
                            each ->
                                reader.accept(
                                    new Reconciliation.Agreed(
                                        documentOf(each, step, layout.keys()),
                                        each.instanceId().toString(),
                                        each.content(),
                                        period.includes(each.proposedAt()))))),
            differences::add);
    notes.addAll(made.notes());
    notes.addAll(made.records().notes());
    return new ReconciliationReport(step.workflowId(), summary, notes, differences);
  }

  /** What the versions of one document share, and no other record has. */
  private static String documentOf(
      AgreedRecord record, RecordRouter.Destination step, List<String> pairedBy) {
    if (record.label() != null) {
      return Json.write(record.label().name());
    }
    if (record.businessId() == null) {
      return record.executionId().toString();
    }
    // A business id is only the first of a model's keys, or else just what led to the instance.
    List<String> keys = step.model().keys();
    Stream<String> others =
        (keys.isEmpty() ? pairedBy.stream() : keys.stream().skip(1))
            .map(key -> AttributePath.of(key.split("/", -1)).in(record.content()))
            .map(value -> value.isMissingNode() ? "" : CanonicalText.of(FieldType.OPAQUE, value));
    return Json.write(Stream.concat(Stream.of(record.businessId()), others).toList());
  }
}
