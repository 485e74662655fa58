package org.baseline.localnet;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL, NATS, a chain and one node for each organization, with all their data in one folder.
 * The folder is the only state, so any later command can carry on from it.
 *
 * <p>What is started here ends with this JVM, unless {@link Leash#letGo} is called.
 */
public record LocalNetwork(Path folder, Application application) {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,39}");
  private static final int USUAL_PORT = 8080;

  public LocalNetwork {
    folder = folder.toAbsolutePath().normalize();
  }

  /** Installs the servers' programs that are missing, and gives the folder that holds them. */
  public static Path installTools() {
    Tools.postgres();
    Tools.anvil();
    Tools.natsServer();
    return ToolCache.ofUser().root();
  }

  public boolean exists() {
    return Files.isDirectory(nodesFolder());
  }

  public Path filePath() {
    return folder.resolve("network.json");
  }

  public Optional<NetworkFile> file() {
    return Documents.read(filePath(), NetworkFile.class);
  }

  public Postgres postgres() {
    return new Postgres(folder.resolve("postgres"));
  }

  public NatsServer nats() {
    return new NatsServer(folder.resolve("nats"));
  }

  public Anvil chain() {
    return new Anvil(folder.resolve("anvil"));
  }

  public List<Server> services() {
    return List.of(postgres(), nats(), chain());
  }

  /** The nodes, then the services. */
  public List<Server> servers() {
    return Stream.concat(nodes().stream(), services().stream()).toList();
  }

  public void startServices() {
    claimFolder();
    services().forEach(Server::launch);
    services().forEach(Server::awaitReady);
  }

  /** Every node that was ever started here, by name. */
  public List<Node> nodes() {
    if (!exists()) {
      return List.of();
    }
    return Disk.at(
        nodesFolder(),
        () -> {
          try (var folders = Files.list(nodesFolder())) {
            return folders
                .filter(Files::isDirectory)
                .map(each -> node(each.getFileName().toString()))
                .sorted(Comparator.comparing(Node::name))
                .toList();
          }
        });
  }

  /** The node of this name, with a database and money for gas, but not started. */
  public Node provision(String name) {
    checkName(name);
    startServices();
    Node node = node(name);
    postgres().database(databaseOf(name));
    NodeSecrets secrets = NodeSecrets.keptIn(node.folder());
    chain().fund(secrets.gas().address());
    chain().fund(secrets.registrar().address());
    return node;
  }

  /**
   * Starts what is not running and returns once these organizations, and those of earlier runs, are
   * in one workgroup.
   *
   * @param firstPort the first node's, the others following; by default, free ones from 8080
   */
  public NetworkFile up(List<String> names, OptionalInt firstPort, Consumer<String> progress) {
    names.forEach(LocalNetwork::checkName);
    firstPort.ifPresent(Ports::check);
    claimFolder();
    return exclusively(
        () -> {
          var all = new LinkedHashSet<String>();
          file().ifPresent(known -> known.nodes().forEach(member -> all.add(member.name())));
          all.addAll(names);
          List<Node> nodes = all.stream().map(this::node).toList();
          assignPorts(nodes, firstPort);
          start(nodes, progress);
          return formWorkgroup(nodes.stream().map(this::member).toList(), progress);
        });
  }

  /** Stops the nodes, then the servers that they use, and says whether any was running. */
  public boolean down(Consumer<String> progress) {
    return exists()
        && exclusively(
            () -> {
              List<Server> running = servers().stream().filter(Server::isRunning).toList();
              for (Server server : running) {
                progress.accept("Stopping " + server.name());
                server.stop();
              }
              return !running.isEmpty();
            });
  }

  /** The node's first organization, with the token that it had if that still works. */
  public Member member(Node node) {
    return file()
        .flatMap(known -> known.member(node.name()))
        .map(member -> member.at(node))
        .filter(Member::isAdmitted)
        .orElseGet(() -> Member.enrol(node));
  }

  private void start(List<Node> nodes, Consumer<String> progress) {
    if (!services().stream().allMatch(Server::isRunning)) {
      progress.accept("Starting PostgreSQL, NATS and a chain");
    }
    nodes.forEach(node -> provision(node.name()));
    var idle = nodes.stream().filter(node -> !node.isRunning()).map(Node::name).toList();
    if (!idle.isEmpty()) {
      progress.accept("Starting a node for each of: " + String.join(", ", idle));
    }
    nodes.forEach(Node::launch);
    nodes.forEach(Node::awaitReady);
  }

  private NetworkFile formWorkgroup(List<Member> members, Consumer<String> progress) {
    String id = file().map(NetworkFile::workgroupId).orElse(null);
    publish(id, members);
    if (id == null) {
      progress.accept("Registering on the chain and forming a workgroup");
      id = Workgroup.found("Local network", members.getFirst()).id();
    }
    NetworkFile file = publish(id, members);
    new Workgroup(id, members.getFirst()).admit(members);
    return file;
  }

  private NetworkFile publish(@Nullable String workgroupId, List<Member> members) {
    var file = new NetworkFile(chain().url(), nats().url(), workgroupId, members);
    Documents.write(filePath(), file);
    return file;
  }

  private static void assignPorts(List<Node> nodes, OptionalInt firstPort) {
    var kept = new ArrayList<Integer>();
    nodes.stream().filter(Node::hasPort).forEach(node -> kept.add(node.port()));
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (firstPort.isPresent()) {
        demand(node, firstPort.getAsInt() + i);
      } else if (!node.isRunning() && !(node.hasPort() && Ports.isFree(node.port()))) {
        node.moveTo(Ports.freeFrom(USUAL_PORT, kept));
      }
    }
  }

  private static void demand(Node node, int port) {
    Ports.check(port);
    if (node.isRunning()) {
      if (node.port() != port) {
        throw new LocalFailure(
            "%s already runs on port %d: stop it first to move it"
                .formatted(node.name(), node.port()));
      }
    } else if (Ports.isFree(port)) {
      node.moveTo(port);
    } else {
      throw new LocalFailure("port %d, which %s needs, is taken".formatted(port, node.name()));
    }
  }

  private Node node(String name) {
    Path home = Disk.folder(nodesFolder().resolve(name));
    NodeSecrets secrets = NodeSecrets.keptIn(home);
    Database database = postgres().login(databaseOf(name));
    String organization = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    var settings =
        Map.ofEntries(
            Map.entry("BASELINE_DB_URL", database.url()),
            Map.entry("BASELINE_DB_USER", database.user()),
            Map.entry("BASELINE_DB_PASSWORD", database.password()),
            Map.entry("BASELINE_MASTER_KEY", secrets.masterKey()),
            Map.entry("BASELINE_ADMIN_EMAIL", "admin@" + name + ".example"),
            Map.entry("BASELINE_ADMIN_PASSWORD", secrets.adminPassword()),
            Map.entry("BASELINE_ADMIN_ORGANIZATION", organization),
            Map.entry(
                "BASELINE_METRICS_TOKEN",
                Disk.keep(home.resolve("metrics.token"), Secrets::password)),
            Map.entry("BASELINE_NATS_URL", nats().url()),
            Map.entry("BASELINE_CHAIN_RPC", chain().url()),
            Map.entry("BASELINE_CHAIN_GAS_KEY", secrets.gas().privateKey()),
            Map.entry("BASELINE_CHAIN_REGISTRAR_KEY", secrets.registrar().privateKey()),
            Map.entry("BASELINE_CHAIN_CONFIRMATIONS", "2"),
            Map.entry("BASELINE_SETUP", "single"),
            Map.entry("BASELINE_WORKFLOW_NOTICE", "PT10S"),
            Map.entry("BASELINE_WORKFLOW_SHORTEST_NOTICE", "PT1S"),
            Map.entry("BASELINE_CLAIMS_ANCHOR_INTERVAL", "PT1S"),
            Map.entry("BASELINE_CHAIN_POLL", "PT0.2S"),
            Map.entry(
                "BASELINE_DELIVERY_FOLDER_ROOT",
                Disk.folder(home.resolve("folders")).toAbsolutePath().toString()),
            Map.entry("BASELINE_DELIVERY_POLL", "PT1S"),
            Map.entry("BASELINE_DELIVERY_ALLOWED_HOSTS", Ports.LOOPBACK));
    return new Node(name, home, application, settings);
  }

  private <T> T exclusively(Supplier<T> work) {
    Path lockFile = Disk.folder(folder).resolve("lock");
    return Disk.at(
        lockFile,
        () -> {
          try (var channel = FileChannel.open(lockFile, CREATE, WRITE);
              var lock = channel.tryLock()) {
            if (lock == null) {
              throw new LocalFailure("another command is starting or stopping " + folder);
            }
            return work.get();
          }
        });
  }

  private void claimFolder() {
    String[] contents = folder.toFile().list();
    if (!exists() && contents != null && contents.length > 0) {
      throw new LocalFailure(folder + " is neither empty nor a network's folder");
    }
    Disk.folder(nodesFolder());
  }

  private Path nodesFolder() {
    return folder.resolve("nodes");
  }

  private static String databaseOf(String name) {
    return "node_" + name;
  }

  private static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new LocalFailure(
          "'%s' cannot name an organization here: use up to 40 of a-z, 0-9 and -, first a letter"
              .formatted(name));
    }
  }
}
