package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Keeps files in chunks, so that none is ever whole in memory. */
@ApplicationScoped
public class UploadRepository {
  @Inject Sql sql;

  public void add(Upload upload) {
    sql.update(
        "insert into upload (organization_id, id, name, size, digest, uploaded_at) values (?, ?, ?, ?, ?, now())",
        upload.organizationId(),
        upload.id(),
        upload.name(),
        upload.size(),
        upload.digest());
  }

  public void addChunk(Upload upload, int position, byte[] bytes) {
    sql.update(
        "insert into upload_chunk (organization_id, upload_id, position, bytes) values (?, ?, ?, ?)",
        upload.organizationId(),
        upload.id(),
        position,
        bytes);
  }

  /** Starts its time again. Says false if it is not there. */
  public boolean renew(UUID organizationId, UUID id) {
    String renewal = "update upload set uploaded_at = now() where organization_id = ? and id = ?";
    return sql.update(renewal, organizationId, id) == 1;
  }

  public Optional<Upload> find(UUID organizationId, UUID id) {
    return sql
        .list(
            "select name, size, digest from upload where organization_id = ? and id = ?",
            row ->
                new Upload(organizationId, id, row.getString(1), row.getLong(2), row.getString(3)),
            organizationId,
            id)
        .stream()
        .findFirst();
  }

  Optional<Upload> findByDigest(UUID organizationId, String digest) {
    return sql
        .list(
            "select id from upload where organization_id = ? and digest = ? limit 1",
            row -> row.getObject(1, UUID.class),
            organizationId,
            digest)
        .stream()
        .findFirst()
        .flatMap(id -> find(organizationId, id));
  }

  public Optional<byte[]> chunk(Upload upload, int position) {
    return sql
        .list(
            "select bytes from upload_chunk where organization_id = ? and upload_id = ? and position = ?",
            row -> row.getBytes(1),
            upload.organizationId(),
            upload.id(),
            position)
        .stream()
        .findFirst();
  }

  /** Without those that a record has named, or a day's invoices would stop at the quota. */
  public long bytesOf(UUID organizationId) {
    return sql.number(
        """
        select coalesce(sum(size), 0) from upload u where organization_id = ? and not exists (
          select from attachment a
          where a.organization_id = u.organization_id and a.sha256 = u.digest and a.kept)
        """,
        organizationId);
  }

  public boolean remove(UUID organizationId, UUID id) {
    return sql.update("delete from upload where organization_id = ? and id = ?", organizationId, id)
        == 1;
  }

  /** Across organizations. */
  public void prune(Instant before) {
    sql.update("delete from upload where uploaded_at < ?", before);
  }
}
