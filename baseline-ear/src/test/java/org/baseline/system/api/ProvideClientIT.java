package org.baseline.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.platform.Json;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Script;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Provide's own npm client, unchanged, against two nodes. The calls are in src/test/provide. */
@Tag("slow")
class ProvideClientIT {
  @Test
  void clientGoesFromLogInToAnExecutedWorkflow() {
    TestNetwork.workgroupId();
    try (var erp = new Erp()) {
      erp.schemas = "[{\"type\": \"ORDERS05\", \"name\": \"Order\", \"fields\": []}]";
      var variables = new HashMap<String, String>();
      for (String service : List.of("BASELINE", "IDENT", "VAULT", "PRIVACY", "NCHAIN", "BOOKIE")) {
        variables.put(service + "_API_SCHEME", "http");
        variables.put(
            service + "_API_HOST", URI.create(TestNetwork.buyer().node().url()).getAuthority());
      }
      var world =
          Map.of(
              "buyer",
              TestNetwork.buyer().member(),
              "supplier",
              TestNetwork.supplier().member(),
              "erp",
              erp.description());
      variables.put("WORLD", Json.MAPPER.writeValueAsString(world));

      assertThat(Script.run(Path.of("src/test/provide"), variables, "node", "client.mjs"))
          .contains("completed with every method");
    }
  }
}
