package org.baseline.localnet;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.sun.security.auth.module.UnixSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** PostgreSQL with passwords, and with its own defaults for durability: commits reach the disk. */
public final class Postgres extends Server {
  private static final String SUPERUSER = "postgres";

  private Postgres() {
    super("postgres");
  }

  Postgres(Path folder) {
    super("postgres", folder);
  }

  /** A new, empty server that is gone once closed. */
  public static Postgres start() {
    var postgres = new Postgres();
    postgres.ensureRunning();
    return postgres;
  }

  @Override
  public String url() {
    return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port() + "/";
  }

  /** The database of this name, made if it is new, with an owner who can enter no other. */
  public Database database(String name) {
    Database database = login(name);
    try (var connection = login(SUPERUSER).connect();
        var sql = connection.createStatement()) {
      String quoted = sql.enquoteIdentifier(name, true);
      if (!finds(connection, "select from pg_roles where rolname = ?", name)) {
        String password = sql.enquoteLiteral(database.password());
        sql.execute("create role " + quoted + " login password " + password);
      }
      if (!finds(connection, "select from pg_database where datname = ?", name)) {
        sql.execute("create database " + quoted + " owner " + quoted);
      }
      sql.execute("revoke all on database " + quoted + " from public");
    } catch (SQLException e) {
      throw new LocalFailure("cannot make the database " + name + ": " + e.getMessage(), e);
    }
    return database;
  }

  /** The statements that any client runs while the work lasts, as the server logs them. */
  public List<String> statementsDuring(Runnable work) {
    return logDuring(work).stream().map(each -> each.text() + "\n" + each.parameters()).toList();
  }

  /** The same, each with the session and the transaction that it was part of. */
  public List<LoggedStatement> logDuring(Runnable work) {
    set("log_line_prefix", LoggedStatement.PREFIX);
    set("log_statement", "all");
    int logged = logOfThisRun().length();
    try {
      work.run();
      return LoggedStatement.allIn(logOfThisRun().substring(logged));
    } finally {
      set("log_statement", "none");
    }
  }

  private void set(String parameter, String value) {
    try (var connection = login(SUPERUSER).connect();
        var sql = connection.createStatement()) {
      sql.execute("alter system set " + parameter + " = " + sql.enquoteLiteral(value));
      sql.execute("select pg_reload_conf()");
      // Every session gets the signal together, and heeds it before its next statement.
      while (!finds(connection, "select where current_setting('" + parameter + "') = ?", value)) {
        Thread.onSpinWait();
      }
    } catch (SQLException e) {
      throw new LocalFailure("cannot set " + parameter + ": " + e.getMessage(), e);
    }
  }

  Database login(String name) {
    return new Database(url() + name, name, Disk.keep(passwordFile(name), Secrets::password));
  }

  @Override
  ProcessBuilder prepare() {
    Path data = folder().resolve("data");
    if (!Files.exists(data)) {
      initialize(data);
    }
    return new ProcessBuilder(
        program(
            "postgres",
            "-D",
            data.toString(),
            "--port=" + port(),
            "--listen_addresses=" + Ports.LOOPBACK,
            "--unix_socket_directories=",
            "--max_connections=500",
            "--shared_buffers=64MB"));
  }

  @Override
  public Optional<String> obstacle() {
    try (var _ = login(SUPERUSER).connect()) {
      return Optional.empty();
    } catch (SQLException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  // TERM would wait for every client to leave.
  @Override
  String stopSignal() {
    return "INT";
  }

  private void initialize(Path data) {
    Path draft = folder().resolve("data.draft");
    Disk.delete(draft);
    Disk.keep(passwordFile(SUPERUSER), Secrets::password);
    Programs.run(
        folder(),
        program(
            "initdb",
            "--pgdata=" + draft,
            "--username=" + SUPERUSER,
            "--pwfile=" + passwordFile(SUPERUSER),
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C",
            "--locale-provider=builtin",
            "--builtin-locale=C.UTF-8"));
    Disk.at(data, () -> Files.move(draft, data, ATOMIC_MOVE));
  }

  private Path passwordFile(String user) {
    return folder().resolve(user + ".password");
  }

  private static List<String> program(String name, String... arguments) {
    var command = new ArrayList<String>();
    if (new UnixSystem().getUid() == 0) {
      // PostgreSQL will not run as root. In a user namespace it is nobody, with no capabilities.
      command.add(Programs.require("unshare", "install util-linux, or run as a plain user"));
      command.add("--user");
    }
    command.add(Tools.postgres().resolve(name).toString());
    command.addAll(List.of(arguments));
    return command;
  }

  private static boolean finds(Connection connection, String query, String name)
      throws SQLException {
    try (var statement = connection.prepareStatement(query)) {
      statement.setString(1, name);
      try (var rows = statement.executeQuery()) {
        return rows.next();
      }
    }
  }
}
