package org.baseline.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.mapping.types.CodeListType;
import org.baseline.mapping.types.MappingController;
import org.baseline.mapping.types.MappingType;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ValueMappingsTest {
  @Test
  void typeThatTheOrganizationCannotUseIsNotInstalled() {
    UUID organization = UUID.randomUUID();
    var mappings = new ValueMappings();
    mappings.types =
        new MappingTypes() {
          @Override
          MappingType named(String id) {
            return new CodeListType() {
              @Override
              public MappingController controller() {
                return new NeedsALedger();
              }
            };
          }
        };
    var contents = new ValueMappings.Contents(null, null, null);

    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> mappings.install(organization, "units", "code-list", contents))
        .satisfies(
            refusal ->
                assertThat(refusal.problems())
                    .containsExactly(new Refusal.Problem(organization + " has no ledger", "type")));
  }

  private static final class NeedsALedger implements MappingController {
    @Override
    public Optional<String> validateEnvironment(UUID organizationId) {
      return Optional.of(organizationId + " has no ledger");
    }

    @Override
    public FieldLabel instanceLabel() {
      return new FieldLabel("Ledger", "");
    }

    @Override
    public Set<String> settings() {
      return Set.of();
    }

    @Override
    public List<ValidationError> validateConfiguration(JsonNode configuration) {
      return List.of();
    }
  }
}
