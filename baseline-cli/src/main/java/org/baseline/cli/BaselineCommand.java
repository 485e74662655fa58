package org.baseline.cli;

import org.baseline.bench.BenchCommand;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    name = "baseline",
    description = "Keeps companies' business records provably in step.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      UpCommand.class,
      StatusCommand.class,
      DownCommand.class,
      ServeCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      ReadCommand.class,
      ConvertCommand.class,
      ValidateCommand.class,
      ApplyCommand.class,
      CheckCommand.class,
      ImportCommand.class,
      SendCommand.class,
      ReconcileCommand.class,
      AskCommand.class,
      VerifyCommand.class,
      TestCommand.class,
      BenchCommand.class
    })
public final class BaselineCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private BaselineCommand() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments.length == 0 ? new String[] {"--help"} : arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new BaselineCommand())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((misuse, _) -> explain(misuse))
        .setExecutionExceptionHandler((failure, command, _) -> explain(failure, command));
  }

  private static int explain(ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    var err = command.getErr();
    err.println("baseline: " + misuse.getMessage());
    UnmatchedArgumentException.printSuggestions(misuse, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int explain(Exception failure, CommandLine command) throws Exception {
    if (Leash.isPulled()) {
      return ExitCode.SOFTWARE;
    }
    if (!(failure instanceof LocalFailure)) {
      throw failure;
    }
    command.getErr().println("baseline: " + failure.getMessage());
    return ExitCode.SOFTWARE;
  }
}
