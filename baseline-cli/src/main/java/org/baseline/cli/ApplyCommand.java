package org.baseline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "apply",
    header = "Deploy the workflow that a file describes.",
    description = {
      "Checks the file, deploys it to the workgroup, and returns when every member has accepted"
          + " it. If that name and version are deployed with the same steps, it changes nothing."
    })
final class ApplyCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin NodeOption node;

  @Parameters(paramLabel = "FILE", description = "A workflow in YAML.")
  Path path = Path.of("");

  @Option(
      names = "--workgroup",
      paramLabel = "NAME",
      description = "Its name or id (default: the organization's only one).")
  @Nullable String workgroup;

  @Option(
      names = "--party",
      paramLabel = "NAME=MEMBER",
      description = "The member, by name or address, that a participant in the file stands for.")
  Map<String, String> parties = new LinkedHashMap<>();

  @Override
  public void run() {
    WorkflowFile file = WorkflowFile.read(path);
    var applier = new Applier(node.api(), workgroup, parties);
    try (var progress = new Progress(spec.commandLine().getErr())) {
      var warnings = new ArrayList<String>();
      Applier.Applied applied = applier.apply(file, progress, warnings::add);
      var out = spec.commandLine().getOut();
      out.println(file + (applied.wasThere() ? " is deployed already." : " is deployed."));
      new Table().row("workflow", applied.workflowId()).row("shield", applied.shield()).print(out);
      warnings.forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
    }
  }
}
