package org.baseline.delivery.files;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.connector.ConnectorOptions;
import org.baseline.documents.Syntax;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The options of a folder or an SFTP server.
 *
 * @param format the syntax in which partners' trade documents are written
 * @param workflowId the workflow that dropped trade documents go to, where several take them
 * @param partners by an identifier in a document, the member that it stands for
 * @param currency for a document that names none
 */
record FolderOptions(
    @Nullable String format,
    @Nullable UUID workflowId,
    @Nullable Map<String, @Nullable String> partners,
    @Nullable String currency,
    @Nullable String hostKey) {
  static FolderOptions of(SystemOfRecord.Profile profile) {
    return ConnectorOptions.read(profile, FolderOptions.class);
  }

  void check() {
    syntax();
    members();
    if (currency != null && !currency.matches("[A-Z]{3}")) {
      throw Refusal.invalid("options.currency", "options.currency must be a code such as EUR");
    }
  }

  Syntax syntax() {
    return format == null
        ? Syntax.JSON
        : Syntax.named(format)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        "options.format",
                        "options.format must be one of "
                            + Stream.of(Syntax.values()).map(Json::nameOf).collect(joining(", "))));
  }

  Map<String, String> members() {
    var members = new HashMap<String, String>();
    if (partners != null) {
      partners.forEach(
          (id, member) -> members.put(id, Refusal.required("options.partners." + id, member)));
    }
    return members;
  }
}
