package org.baseline.delivery;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The kinds of system that this node can connect to. */
public enum SystemType {
  /** Takes records over HTTP. */
  WEBHOOK,
  /** Exchanges files in a folder on the node's machine. */
  FOLDER,
  /** Exchanges files in a folder on an SFTP server. */
  SFTP,
  /** Stands for having no outside system: the records stay in the node. */
  EPHEMERAL,
  /** The ERP, over its JSON-RPC. */
  TRYTON;

  public static SystemType named(@Nullable String name) {
    String given = Refusal.required("type", name);
    return Stream.of(values())
        .filter(type -> type.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "type",
                    "there is no connector for the type '"
                        + given
                        + "'; the types are "
                        + Stream.of(values()).map(Json::nameOf).collect(joining(", "))));
  }
}
