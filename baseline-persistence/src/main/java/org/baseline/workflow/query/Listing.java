package org.baseline.workflow.query;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.jspecify.annotations.Nullable;

/** The API lists prototypes and instances together; these queries page through both tables. */
@ApplicationScoped
public class Listing {
  /** Which kinds a list should have. */
  public record Kinds(boolean prototypes, boolean instances) {}

  /** A workflow, or one of its instances; and one of its steps, in lists of steps. */
  record Entry(UUID workflowId, @Nullable UUID instanceId, int cardinality) {}

  @PersistenceContext EntityManager entities;

  /** The newest first. Naming a prototype, or any condition, leaves only instances. */
  Page<Entry> workflows(
      UUID organizationId,
      @Nullable UUID workgroupId,
      @Nullable UUID prototypeId,
      Kinds kinds,
      List<InstanceCondition> conditions,
      PageRequest page) {
    var arguments = new ArrayList<Object>(List.of(organizationId));
    String scope = "organization_id = ?1" + condition("workgroup_id", workgroupId, arguments);
    String rows =
        """
        select id as workflow_id, cast(null as uuid) as instance_id, 0 as cardinality, created_at, id
          from workflow where %s and %s
        union all
        select workflow_id, id, 0, created_at, id from instance i where %s and %s%s"""
            .formatted(
                scope,
                kinds.prototypes() && prototypeId == null && conditions.isEmpty(),
                scope + condition("workflow_id", prototypeId, arguments),
                kinds.instances(),
                conditions.stream()
                    .map(each -> " and " + each.sql(value -> bind(value, arguments)))
                    .collect(joining()));
    return page(rows, "created_at desc, id desc", arguments, page);
  }

  Page<Entry> worksteps(UUID organizationId, Kinds kinds, PageRequest page) {
    String rows =
        """
        select workflow_id, cast(null as uuid) as instance_id, cardinality, created_at, id
          from workstep where organization_id = ?1 and %s
        union all
        select s.workflow_id, i.id, s.cardinality, i.created_at, i.id
          from workstep s
          join instance i on i.organization_id = s.organization_id and i.workflow_id = s.workflow_id
          where s.organization_id = ?1 and %s"""
            .formatted(kinds.prototypes(), kinds.instances());
    return page(rows, "cardinality, created_at, id", List.of(organizationId), page);
  }

  private static String condition(String column, @Nullable UUID value, List<Object> arguments) {
    return value == null ? "" : " and " + column + " = " + bind(value, arguments);
  }

  private static String bind(Object value, List<Object> arguments) {
    arguments.add(value);
    return "?" + arguments.size();
  }

  private Page<Entry> page(String rows, String order, List<Object> arguments, PageRequest page) {
    List<?> found =
        query(
                "select workflow_id, instance_id, cardinality from (%s) listed order by %s limit %d offset %d"
                    .formatted(rows, order, page.size(), page.offset()),
                arguments)
            .getResultList();
    var total =
        (Number) query("select count(*) from (" + rows + ") listed", arguments).getSingleResult();
    return new Page<>(
        found.stream()
            .map(Object[].class::cast)
            .map(row -> new Entry((UUID) row[0], (UUID) row[1], ((Number) row[2]).intValue()))
            .toList(),
        total.longValue());
  }

  private Query query(String sql, List<Object> arguments) {
    Query query = entities.createNativeQuery(sql);
    for (int i = 0; i < arguments.size(); i++) {
      query.setParameter(i + 1, arguments.get(i));
    }
    return query;
  }
}
