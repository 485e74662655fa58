package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.baseline.attachments.Attachment;
import org.baseline.attachments.Attachments;
import org.baseline.certificate.CertificateExport;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/** Writes all that an organization needs in order to leave the node, as one zip file. */
@ApplicationScoped
class Exporter {
  private static final String FORMAT = "baseline-export/1";

  /**
   * The last entry, so that a file that has it is whole.
   *
   * @param files how many lines each has
   */
  private record Manifest(
      String format,
      String schemaVersion,
      UUID organizationId,
      Instant begunAt,
      Map<String, Long> files,
      long certificates,
      long attachments) {}

  @Inject Holdings holdings;
  @Inject CertificateExport certificates;
  @Inject Attachments attachments;
  @Inject Clock clock;

  void write(UUID organizationId, boolean allKeys, OutputStream out) throws IOException {
    Instant begun = clock.instant();
    // It is never closed: after a failure, the file must not end as a sound one does.
    var zip = new ZipOutputStream(out);
    var certified = new AtomicLong();
    certificates.forEach(
        organizationId,
        allKeys,
        (instanceId, certificate) -> {
          add(zip, "certificates/" + instanceId + ".json", certificate);
          certified.incrementAndGet();
        });
    var files = new TreeMap<String, Long>();
    for (Holdings.Kind kind : Holdings.Kind.values()) {
      String name = Json.nameOf(kind) + ".jsonl";
      zip.putNextEntry(new ZipEntry(name));
      files.put(name, copy(organizationId, kind, zip));
    }
    List<Attachment> attached = attachments.all(organizationId);
    for (Attachment file : attached) {
      zip.putNextEntry(new ZipEntry("attachments/" + file.sha256()));
      attachments.write(file, zip);
    }
    add(
        zip,
        "manifest.json",
        new Manifest(
            FORMAT,
            holdings.schemaVersion(),
            organizationId,
            begun,
            files,
            certified.get(),
            attached.size()));
    zip.finish();
  }

  /** By way of the disk, so that a slow client holds no transaction. */
  private long copy(UUID organizationId, Holdings.Kind kind, OutputStream out) throws IOException {
    Path spool = Files.createTempFile("baseline-export", null);
    try {
      var lines = new AtomicLong();
      try (Writer writer = Files.newBufferedWriter(spool)) {
        holdings.forEach(
            organizationId,
            kind,
            row -> {
              addLine(writer, row);
              lines.incrementAndGet();
            });
      }
      Files.copy(spool, out);
      return lines.get();
    } finally {
      Files.delete(spool);
    }
  }

  private static void addLine(Writer writer, ObjectNode row) {
    try {
      writer.append(Json.write(row)).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(ZipOutputStream zip, String name, Object content) {
    try {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(Json.MAPPER.writeValueAsBytes(content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
