package org.baseline.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baseline.cli.BaselineCommand;
import org.baseline.platform.Setting;
import org.flywaydb.core.internal.resolver.ChecksumCalculator;
import org.flywaydb.core.internal.resource.StringResource;
import org.junit.platform.commons.support.ReflectionSupport;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, settings, migrations and public classes of the build on the class path. */
final class BuildPromises {
  private static final List<String> PUBLIC_PACKAGES =
      List.of("org.baseline.zk", "org.baseline.data", "org.baseline.mapping.types");

  private BuildPromises() {}

  static Promises all(Path checkout) throws IOException {
    var promises = new Promises();
    addCommand(promises, "command baseline", new CommandLine(BaselineCommand.class));
    for (Setting setting : Setting.values()) {
      promises.add("setting " + setting.key() + " or " + setting.variable());
    }
    addMigrations(promises, checkout.resolve("db"));
    var classes = new ClassPromises(promises);
    for (String name : PUBLIC_PACKAGES) {
      ReflectionSupport.findAllClassesInPackage(name, _ -> true, _ -> true).forEach(classes::add);
    }
    return promises;
  }

  static void addCommand(Promises promises, String subject, CommandLine command) {
    promises.add(subject);
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        promises.add(subject + " " + name + (option.arity().max() > 0 ? " VALUE" : ""));
      }
      addIfRequired(promises, subject, option, option.longestName());
    }
    for (var argument : spec.positionalParameters()) {
      String name = "argument " + argument.index();
      promises.add(subject + " " + name);
      addIfRequired(promises, subject, argument, name);
    }
    command
        .getSubcommands()
        .forEach((name, each) -> addCommand(promises, subject + " " + name, each));
  }

  /** The checksum is the one that a database and a backup hold, and that Flyway compares. */
  static void addMigrations(Promises promises, Path folder) throws IOException {
    try (var files = Files.newDirectoryStream(folder, "*.sql")) {
      for (Path file : files) {
        int checksum = ChecksumCalculator.calculate(new StringResource(Files.readString(file)));
        promises.add("migration " + file.getFileName() + " with checksum " + checksum);
      }
    }
  }

  private static void addIfRequired(Promises promises, String subject, ArgSpec spec, String name) {
    if (spec.required()) {
      promises.addDemand(subject, name);
    }
  }
}
