package org.baseline.delivery.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/** Exchanges files in a folder on the node's machine. Each organization has a tree of its own. */
@ApplicationScoped
class Folders extends FileExchange {
  private static final Pattern PART = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_. -]{0,63}");
  private static final int DEEPEST = 8;

  void checkSettings(@Observes NodeStarting starting) {
    if (root().filter(root -> !root.isAbsolute() || !Files.isDirectory(root)).isPresent()) {
      throw Setting.DELIVERY_FOLDER_ROOT.wrong("must be the absolute path of a folder that exists");
    }
  }

  @Override
  public SystemType type() {
    return SystemType.FOLDER;
  }

  @Override
  public void check(SystemOfRecord.Profile profile, SystemLogin login) {
    if (root().isEmpty()) {
      throw Refusal.invalid("type", noRoot());
    }
    if (!profile.endpointUrl().isEmpty()) {
      throw Refusal.invalid("endpoint_url", "a folder has a path, and no endpoint_url");
    }
    if (!login.equals(SystemLogin.NONE)) {
      throw Refusal.invalid("auth", "a folder takes no login");
    }
    pathOf(profile.path());
    FolderOptions options = FolderOptions.of(profile);
    options.check();
    if (options.hostKey() != null) {
      throw Refusal.invalid("options.host_key", "only an SFTP server has a host_key");
    }
  }

  @Override
  public String serverOf(SystemOfRecord.Profile profile) {
    return "";
  }

  @Override
  public Optional<String> locationOf(UUID organizationId, SystemOfRecord.Profile profile) {
    return root().map(root -> root.resolve(homeOf(organizationId, profile)).toString());
  }

  @Override
  FileStore open(
      UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login, Instant deadline)
      throws IOException {
    return new LocalStore(
        root().orElseThrow(() -> new IOException(noRoot())), homeOf(organizationId, profile));
  }

  @Override
  String fieldAtFault(IOException failure) {
    return "path";
  }

  static Path pathOf(@Nullable String given) {
    String path = Refusal.required("path", given);
    List<String> parts = List.of(path.split("/", -1));
    if (parts.size() > DEEPEST || !parts.stream().allMatch(PART.asMatchPredicate())) {
      throw Refusal.invalid(
          "path",
          "path must be relative, such as erp/invoices: up to "
              + DEEPEST
              + " names of letters, digits, spaces, '_', '-' and '.', none of which begins with a dot");
    }
    return Path.of(path);
  }

  private static Path homeOf(UUID organizationId, SystemOfRecord.Profile profile) {
    return Path.of(organizationId.toString()).resolve(pathOf(profile.path()));
  }

  private static Optional<Path> root() {
    return Setting.DELIVERY_FOLDER_ROOT.optional().map(Path::of);
  }

  private static String noRoot() {
    return "this node has no folders, as its operator has not set "
        + Setting.DELIVERY_FOLDER_ROOT.key();
  }
}
