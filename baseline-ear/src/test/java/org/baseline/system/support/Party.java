package org.baseline.system.support;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import tools.jackson.databind.JsonNode;

/** An organization of the test network, and the node that hosts it. */
public record Party(Node node, Member member) {
  /** {@code /api/v1} with the organization's admin token; {@code root()} reaches other paths. */
  public ApiClient api() {
    return member.api();
  }

  /** {@code /api/v1} with no token. */
  public ApiClient anonymous() {
    return node.api();
  }

  /** {@code /api/v1} as the node's first admin, freshly signed in and scoped to no organization. */
  public ApiClient user() {
    return Member.admin(node);
  }

  /** {@code /api/v1} with a new token of this organization in a lesser role. */
  public ApiClient as(String role) {
    var request = Map.of("organization_id", organizationId(), "role", role);
    return anonymous().withToken(user().post("/tokens", request).expect(201).text("access_token"));
  }

  public String organizationId() {
    return member.organizationId();
  }

  public String address() {
    return member.address();
  }

  public JsonNode rpc(String method, Object... parameters) {
    return api().rpc("/jsonrpc", method, parameters);
  }

  /** A further organization on the same node. It is cheap, and no other test has touched it. */
  public Party newOrganization(String name) {
    return new Party(node, Member.found(name, node));
  }

  /** Stops the node and starts it with these variables over its usual ones. */
  public void restart(Map<String, String> settings) {
    node.stop();
    node.with(settings).ensureRunning();
  }

  /** Runs a statement on the node's database, and gives the first column of any rows as text. */
  public List<String> sql(String statement, Object... parameters) {
    try (var connection = node.database().connect();
        var prepared = connection.prepareStatement(statement)) {
      for (int i = 0; i < parameters.length; i++) {
        prepared.setObject(i + 1, parameters[i]);
      }
      var column = new ArrayList<String>();
      if (prepared.execute()) {
        var rows = prepared.getResultSet();
        while (rows.next()) {
          column.add(rows.getString(1));
        }
      }
      return column;
    } catch (SQLException e) {
      throw new IllegalStateException(statement + " failed", e);
    }
  }
}
