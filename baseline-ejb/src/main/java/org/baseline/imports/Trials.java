package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.attachments.Upload;
import org.baseline.data.analysis.Analysis;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Records;
import org.baseline.data.value.BadValue;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Tries an uploaded file against a target, as an import would read it, and stores nothing. */
@ApplicationScoped
class Trials {
  private static final int RECORDS_SHOWN = 5;

  record Sample(List<Entry> entries, List<String> notes) {}

  @Inject Uploads uploads;
  @Inject Assembler assembler;

  Analysis suggest(Upload upload, ReadOptions options, Target target, DataMapping existing) {
    DataFile file = uploads.preview(upload, options);
    try {
      Analysis analysis = Analysis.of(file, target.attributes(), existing);
      Target.Entities entities = target.entities();
      return entities == null ? analysis : analysis.withKey(file, entities.key());
    } catch (BadValue e) {
      throw new Refusal(ErrorCode.INVALID, e.reason());
    }
  }

  Sample firstRecords(
      Upload upload,
      ReadOptions options,
      Target target,
      DataMapping mapping,
      List<String> groupBy) {
    return uploads.read(
        upload,
        options,
        opened -> {
          Assembler.Assembly made =
              assembler.assemble(
                  upload.organizationId(),
                  List.of(opened.file()),
                  mapping,
                  groupBy,
                  target,
                  ImportMode.UPDATE_ADD,
                  opened.scratch());
          Records records = made.records();
          List<Entry> entries = records.first(RECORDS_SHOWN, target.shape(), opened.firstRows());
          return new Sample(
              entries, Stream.concat(made.notes().stream(), records.notes().stream()).toList());
        });
  }
}
