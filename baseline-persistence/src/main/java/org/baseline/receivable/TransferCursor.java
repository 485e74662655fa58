package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.chain.rpc.BlockId;
import org.baseline.platform.Locks;
import org.baseline.platform.Sql;

/** The final block up to which the node has looked for transfers of its receivables' tokens. */
@ApplicationScoped
class TransferCursor {
  @Inject Sql sql;
  @Inject Locks locks;

  Optional<MoveCount> read() {
    return sql
        .list(
            "select block_number, block_hash, total_moves from receivable_cursor",
            row -> new MoveCount(new BlockId(row.getLong(1), row.getString(2)), row.getLong(3)))
        .stream()
        .findFirst();
  }

  /** False if another replica has moved it. If not, none can until this transaction ends. */
  boolean holdAt(Optional<MoveCount> expected) {
    locks.acquire("receivable cursor");
    return read().equals(expected);
  }

  void moveTo(MoveCount count) {
    sql.update(
        """
        insert into receivable_cursor (block_number, block_hash, total_moves) values (?, ?, ?)
        on conflict (single) do update set block_number = excluded.block_number,
          block_hash = excluded.block_hash, total_moves = excluded.total_moves
        """,
        count.block().number(),
        count.block().hash(),
        count.moves());
  }
}
