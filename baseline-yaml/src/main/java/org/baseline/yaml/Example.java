package org.baseline.yaml;

import java.nio.file.Path;
import org.baseline.localnet.Documents;
import tools.jackson.databind.JsonNode;

/** A folder of {@code examples/}: a workflow file, and records for its steps. */
public record Example(Path folder) {
  /** The launcher and the build say where Baseline is, in {@code baseline.home}. */
  public static Example named(String name) {
    return new Example(Path.of(System.getProperty("baseline.home", ""), "examples", name));
  }

  public Path path() {
    return folder.resolve("workflow.yaml");
  }

  public WorkflowFile workflow() {
    return WorkflowFile.read(path());
  }

  public JsonNode record(String name) {
    return Documents.JSON.readTree(folder.resolve(name + ".json"));
  }
}
