package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Selection;

@ApplicationScoped
class ValueSheetRepository extends OwnedRepository<ValueSheet> {
  ValueSheetRepository() {
    super(ValueSheet.class, "sheet");
  }

  Optional<ValueSheet> saved(ValueMapping mapping, ParameterValues parameters) {
    return within(mapping)
        .where("parameters", parameters.key())
        .matching("e.userId is null")
        .first();
  }

  Optional<ValueSheet> draft(ValueMapping mapping, ParameterValues parameters, UUID userId) {
    return within(mapping).where("parameters", parameters.key()).where("userId", userId).first();
  }

  List<ValueSheet> allSaved(ValueMapping mapping) {
    return within(mapping).matching("e.userId is null").list();
  }

  List<ValueSheet> all(ValueMapping mapping) {
    return within(mapping).list();
  }

  /** A sheet with no lines is removed. */
  void rewrite(ValueSheet sheet, Collection<MappingLine> lines) {
    if (lines.isEmpty()) {
      remove(sheet);
    } else {
      sheet.write(lines);
    }
  }

  private Selection<ValueSheet> within(ValueMapping mapping) {
    return of(mapping.organizationId()).where("valueMappingId", mapping.id());
  }
}
