package org.baseline.cli;

import java.net.URI;
import java.util.List;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Which node a client command speaks to, and for which organization. */
public final class NodeOption {
  private static final String API = "/api/v1";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Mixin DataOption data;

  @Option(
      names = "--org",
      paramLabel = "NAME",
      description = "The local network's organization to act for (default: its first).")
  @Nullable String organization;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The address of any node, in place of --data and --org.")
  @Nullable URI url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      defaultValue = "${env:BASELINE_TOKEN}",
      description = "An organization's token for --url (default: BASELINE_TOKEN).")
  @Nullable String token;

  /** A client of {@code /api/v1} with the organization's token. */
  public ApiClient api() {
    if (url == null) {
      if (isGiven("--token")) {
        throw misuse("--token needs --url");
      }
      return member().api();
    }
    if (isGiven("--data") || isGiven("--org")) {
      throw misuse("give --url or else --data and --org, not both");
    }
    if (url.getHost() == null || !url.toString().matches("https?:.*")) {
      throw misuse("--url must be like https://node.example");
    }
    if (token == null || !token.matches("\\p{Graph}+")) {
      throw misuse("--url needs a token, in --token or BASELINE_TOKEN");
    }
    return new ApiClient(url.toString().replaceFirst("(" + API + ")?/*$", API)).withToken(token);
  }

  /** The local network that {@code --data} names, for commands that act as several parties. */
  public NetworkFile network() {
    return data.existingNetwork()
        .file()
        .filter(file -> !file.nodes().isEmpty())
        .orElseThrow(() -> new LocalFailure("the network has not come up: run 'baseline up'"));
  }

  private Member member() {
    NetworkFile network = network();
    if (organization == null) {
      return network.nodes().getFirst();
    }
    List<String> names = network.nodes().stream().map(Member::name).toList();
    return network
        .member(organization)
        .orElseThrow(() -> misuse("--org must be one of " + String.join(", ", names)));
  }

  private boolean isGiven(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }

  private ParameterException misuse(String problem) {
    return new ParameterException(command.commandLine(), problem);
  }
}
