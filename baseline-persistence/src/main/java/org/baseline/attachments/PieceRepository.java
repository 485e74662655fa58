package org.baseline.attachments;

import static org.baseline.attachments.Attachment.PIECES_PER_PART;
import static org.baseline.attachments.Attachment.PIECE_BYTES;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.platform.Sql;

/** The bytes of attachments. No more than one part of a file is ever in memory. */
@ApplicationScoped
class PieceRepository {
  @Inject Sql sql;

  /** Says false if it was there already. */
  boolean add(Attachment file, int position, byte[] bytes) {
    return sql.update(
            "insert into attachment_piece (attachment_id, position, bytes) values (?, ?, ?) on conflict do nothing",
            file.id(),
            position,
            bytes)
        == 1;
  }

  /** Says how many pieces it made, which is none if the upload has just been deleted. */
  int copy(Upload from, Attachment to) {
    return sql.update(
        """
        insert into attachment_piece (attachment_id, position, bytes)
        select ?, (c.position::bigint * s.chunk + skipped) / s.piece, substr(c.bytes, skipped + 1, s.piece)
        from upload_chunk c, (select ?::integer as chunk, ?::integer as piece) s,
          generate_series(0, octet_length(c.bytes) - 1, s.piece) skipped
        where c.organization_id = ? and c.upload_id = ?
        """,
        to.id(),
        Upload.CHUNK_BYTES,
        PIECE_BYTES,
        from.organizationId(),
        from.id());
  }

  int copy(Attachment from, Attachment to) {
    return sql.update(
        """
        insert into attachment_piece (attachment_id, position, bytes)
        select ?, position, bytes from attachment_piece where attachment_id = ?
        """,
        to.id(),
        from.id());
  }

  /** The pieces that are there of this part, in order. */
  List<byte[]> part(Attachment file, int part) {
    return sql.list(
        "select bytes from attachment_piece where attachment_id = ? and position >= ? and position < ? order by position",
        row -> row.getBytes(1),
        file.id(),
        part * PIECES_PER_PART,
        (part + 1) * PIECES_PER_PART);
  }

  int count(Attachment file) {
    return (int)
        sql.number("select count(*) from attachment_piece where attachment_id = ?", file.id());
  }

  void removeAll(Attachment file) {
    sql.update("delete from attachment_piece where attachment_id = ?", file.id());
  }
}
