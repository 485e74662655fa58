package org.baseline.chain.contracts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The keys of Shields of format 2. An address fixes them, so organizations share one copy. */
@ApplicationScoped
@Transactional
public class CircuitKeys {
  @Inject Sql sql;

  void keep(Address shield, List<CircuitKey> keys) {
    sql.update(
        """
        insert into chain_circuit_keys (shield, circuit, points, path)
        select ?, circuit, decode(points, 'hex'), decode(path, 'hex')
        from unnest(?::int[], ?::text[], ?::text[]) given (circuit, points, path)
        on conflict do nothing
        """,
        shield,
        Sql.column(keys, CircuitKey::circuit),
        Sql.column(keys, CircuitKey::points),
        Sql.column(keys, CircuitKey::path));
  }

  /** Zero for a Shield that this node has neither deployed nor checked. */
  public long count(Address shield) {
    return sql.number("select count(*) from chain_circuit_keys where shield = ?", shield);
  }

  public List<CircuitKey> find(Address shield, Collection<Integer> circuits) {
    return sql.list(
        """
        select circuit, encode(points, 'hex'), encode(path, 'hex') from chain_circuit_keys
        where shield = ? and circuit = any (?::int[]) order by circuit
        """,
        row -> new CircuitKey(row.getInt(1), row.getString(2), row.getString(3)),
        shield,
        Sql.column(circuits, circuit -> circuit));
  }
}
