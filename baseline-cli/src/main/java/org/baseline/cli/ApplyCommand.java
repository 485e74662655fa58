package org.baseline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.baseline.zk.step.WorkflowCircuits;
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
      "Checks the file, deploys it to the workgroup, and returns when it can be used. If that name"
          + " and version are deployed with the same steps, it changes nothing."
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
      description =
          "The member, by name or address, that a participant or player in the file stands for, or that alone may play a role.")
  Map<String, String> parties = new LinkedHashMap<>();

  @Override
  public void run() {
    // A file's own mistakes are reported with no node, unless it uses a workflow there.
    WorkflowFile file =
        WorkflowFile.read(path, (workflow, step) -> applier().modelOf(workflow, step));
    Applier applier = applier();
    try (var progress = new Progress(spec.commandLine().getErr())) {
      var warnings = new ArrayList<String>();
      if (file.circuits().format() == WorkflowCircuits.FORMAT) {
        warnings.add(
            "in format 1, anyone who takes part in a step may propose it, so a supplier can issue an order to itself. With format: 2, roles and by say who may.");
      }
      Applier.Applied applied = applier.apply(file, progress, warnings::add);
      var out = spec.commandLine().getOut();
      out.println(file + (applied.wasThere() ? " is deployed already." : " is deployed."));
      new Table().row("workflow", applied.workflowId()).row("shield", applied.shield()).print(out);
      warnings.forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
    }
  }

  private Applier applier() {
    return new Applier(node.api(), workgroup, parties);
  }
}
