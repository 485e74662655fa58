package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.platform.Json;
import org.baseline.system.support.Script;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the page's shell blocks in order, and holds them to the output that the page shows. */
@Tag("slow")
class WalkthroughIT {
  @Test
  void commandsPrintWhatThePageSays(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("../docs/walkthrough.md"));
    String workgroupId = TestNetwork.workgroupId();
    var members = List.of(TestNetwork.buyer().member(), TestNetwork.supplier().member());
    Json.MAPPER.writeValue(
        Files.createDirectory(folder.resolve(".baseline")).resolve("network.json"),
        Map.of("workgroup_id", workgroupId, "nodes", members));

    String printed =
        Script.run(folder, Map.of(), "bash", "-euo", "pipefail", "-c", blocks(page, "sh"));

    assertThat(printed).isNotBlank().isEqualTo(blocks(page, "text"));
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }
}
