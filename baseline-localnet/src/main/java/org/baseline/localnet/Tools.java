package org.baseline.localnet;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tukaani.xz.XZInputStream;

/** Gets the servers' programs, with no need for root. */
final class Tools {
  private static final String POSTGRES_VERSION = "17.12";
  private static final String ANVIL_VERSION = "1.7.1";
  private static final String NATS_VERSION = "2.10.29";
  private static final String NATS_RELEASES =
      "https://github.com/nats-io/nats-server/releases/download/";

  private Tools() {}

  /** The folder of initdb and postgres. */
  static Path postgres() {
    return ToolCache.ofUser()
        .obtain("postgresql-" + POSTGRES_VERSION, Tools::unpackPostgres)
        .resolve("bin");
  }

  static Path anvil() {
    return ToolCache.ofUser().obtain("anvil-" + ANVIL_VERSION, Tools::packAnvil).resolve("anvil");
  }

  static Path natsServer() {
    return Programs.find("nats-server")
        .orElseGet(
            () -> ToolCache.ofUser().obtain("nats", Tools::installNats).resolve("nats-server"));
  }

  private static void unpackPostgres(Path folder) throws IOException {
    String processor = isArm() ? "arm_64" : "x86_64";
    String resource = "/postgres-" + system() + "-" + processor + ".txz";
    Path archive = folder.resolve("postgres.tar");
    try (InputStream packed = Tools.class.getResourceAsStream(resource)) {
      if (packed == null) {
        throw new LocalFailure("this build has no PostgreSQL for " + system() + " " + processor);
      }
      Files.copy(new XZInputStream(packed), archive);
    }
    untar(archive);
  }

  // The platform's own package, so that none of npm's install scripts runs.
  private static void packAnvil(Path folder) throws IOException {
    String npm = Programs.require("npm", "install Node.js, such as with `apt install npm`");
    String name = "anvil-" + system() + "-" + processor();
    Programs.run(folder, npm, "pack", "@foundry-rs/" + name + "@" + ANVIL_VERSION);
    untar(folder.resolve("foundry-rs-" + name + "-" + ANVIL_VERSION + ".tgz"));
    Files.move(folder.resolve("package/bin/anvil"), folder.resolve("anvil"));
  }

  private static void installNats(Path folder) throws IOException {
    Path work = folder.resolve("work");
    Path program;
    try {
      program = natsFromSystemPackage(Disk.folder(work.resolve("package")));
    } catch (LocalFailure noPackage) {
      try {
        program = natsFromRelease(Disk.folder(work.resolve("release")));
      } catch (LocalFailure noRelease) {
        noRelease.addSuppressed(noPackage);
        throw new LocalFailure(
            "nats-server is missing and could not be fetched (%s): install it on the PATH"
                .formatted(noRelease.getMessage()),
            noRelease);
      }
    }
    Files.move(program, folder.resolve("nats-server"));
    Disk.delete(work);
  }

  private static Path natsFromSystemPackage(Path folder) throws IOException {
    try {
      Programs.run(folder, "apt-get", "download", "nats-server");
    } catch (LocalFailure listsAreMissingOrStale) {
      Path lists = Disk.folder(folder.resolve("lists/partial")).getParent();
      var apt =
          List.of("apt-get", "-o", "Dir::State::Lists=" + lists, "-o", "Dir::Cache=" + folder);
      Programs.run(folder, with(apt, "update"));
      Programs.run(folder, with(apt, "download", "nats-server"));
    }
    try (var packages = Files.newDirectoryStream(folder, "nats-server*.deb")) {
      Programs.run(folder, "dpkg", "-x", packages.iterator().next().toString(), "files");
    }
    Path program = folder.resolve("files/usr/sbin/nats-server");
    return Files.exists(program) ? program : folder.resolve("files/usr/bin/nats-server");
  }

  private static Path natsFromRelease(Path folder) throws IOException {
    String name = "nats-server-v" + NATS_VERSION + "-" + system() + "-" + processor();
    var release = new Release(URI.create(NATS_RELEASES + "v" + NATS_VERSION + "/"));
    untar(Files.write(folder.resolve("nats.tar.gz"), release.file(name + ".tar.gz")));
    return folder.resolve(name).resolve("nats-server");
  }

  private static void untar(Path archive) throws IOException {
    String tar = Programs.require("tar", "install it, such as with `apt install tar`");
    Programs.run(archive.resolveSibling(""), tar, "--no-same-owner", "-xf", archive.toString());
    Files.delete(archive);
  }

  private static List<String> with(List<String> command, String... more) {
    var whole = new ArrayList<>(command);
    whole.addAll(List.of(more));
    return whole;
  }

  private static String system() {
    return switch (System.getProperty("os.name")) {
      case "Linux" -> "linux";
      case "Mac OS X" -> "darwin";
      default -> throw new LocalFailure("a local network needs Linux or macOS; on Windows use WSL");
    };
  }

  private static String processor() {
    return isArm() ? "arm64" : "amd64";
  }

  private static boolean isArm() {
    return System.getProperty("os.arch").equals("aarch64");
  }
}
