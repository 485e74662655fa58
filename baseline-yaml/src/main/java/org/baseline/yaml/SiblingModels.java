package org.baseline.yaml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.record.Model;

/** Takes a used step's model from the file, in the same folder, that has its workflow's name. */
record SiblingModels(Path file) implements UsedModels {
  @Override
  public Model of(String workflow, String step) {
    var found = new TreeMap<String, Yaml.Mapping>();
    for (Path sibling : siblings()) {
      rootOf(sibling)
          .filter(root -> isNamed(root, workflow))
          .ifPresent(root -> found.put(String.valueOf(sibling.getFileName()), root));
    }
    if (found.size() != 1) {
      throw new LocalFailure(
          found.isEmpty()
              ? "no YAML file beside this one has the workflow " + workflow
              : "%s each have the workflow %s: keep one beside this file"
                  .formatted(String.join(" and ", found.keySet()), workflow));
    }
    return found.firstEntry().getValue().items("steps").stream()
        .map(each -> each.asMapping("a step"))
        .filter(each -> isNamed(each, step))
        .findFirst()
        .map(each -> new Model(FieldReader.FORMAT_2.fields(each.get("fields"))))
        .orElseThrow(() -> new LocalFailure(found.firstKey() + " has no step " + step));
  }

  private List<Path> siblings() {
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling(""))) {
      return all.filter(each -> String.valueOf(each.getFileName()).matches(".*\\.ya?ml")).toList();
    } catch (IOException e) {
      throw new LocalFailure("the folder of this file cannot be listed", e);
    }
  }

  /** A folder may hold YAML of any other kind too. */
  private static Optional<Yaml.Mapping> rootOf(Path sibling) {
    try {
      return Optional.of(
          YamlParser.parse(sibling.toString(), Files.readString(sibling)).asMapping("a workflow"));
    } catch (IOException | LocalFailure noWorkflow) {
      return Optional.empty();
    }
  }

  private static boolean isNamed(Yaml.Mapping mapping, String name) {
    return mapping.find("name").orElse(null) instanceof Yaml.Scalar given
        && given.value().equals(name);
  }
}
