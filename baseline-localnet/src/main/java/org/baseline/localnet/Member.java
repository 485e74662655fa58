package org.baseline.localnet;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * An organization on a node, and how to act for it.
 *
 * @param pid the node's process when this was written
 * @param token a revocable admin token with no expiry
 */
public record Member(
    String name,
    String url,
    long pid,
    String organizationId,
    String address,
    String token,
    String email,
    String password) {

  /** Signs in as the node's first admin and takes a token for the first organization. */
  public static Member enrol(Node node) {
    ApiClient admin = admin(node);
    JsonNode organization =
        admin.get("/organizations?rpp=100").expect(200).list().stream()
            .filter(each -> each.path("name").asString().equals(organizationName(node)))
            .findFirst()
            .orElseThrow(() -> new LocalFailure(node.name() + " has lost its first organization"));
    return of(node.name(), node, admin, organization);
  }

  /** Has the node's first admin found a further organization there. */
  public static Member found(String name, Node node) {
    ApiClient admin = admin(node);
    return of(
        name, node, admin, admin.post("/organizations", Map.of("name", name)).expect(201).json());
  }

  /** A client with the token of the node's first admin as a user, scoped to no organization. */
  public static ApiClient admin(Node node) {
    var login = Map.of("email", email(node), "password", password(node));
    JsonNode answer = node.api().post("/authenticate", login).expect(201).json();
    return node.api().withToken(answer.at("/token/access_token").asString());
  }

  /** A client of {@code /api/v1} with the organization's token. */
  public ApiClient api() {
    return new ApiClient(url + "/api/v1").withToken(token);
  }

  @Override
  public String toString() {
    return name;
  }

  /** The same organization, where its node runs now. */
  Member at(Node node) {
    long process = node.pid().orElseThrow();
    return new Member(name, node.url(), process, organizationId, address, token, email, password);
  }

  boolean isAdmitted() {
    return api().get("/organizations/" + organizationId).status() == 200;
  }

  private static Member of(String name, Node node, ApiClient admin, JsonNode organization) {
    String id = organization.path("id").asString();
    var request = Map.of("organization_id", id, "revocable", true);
    return new Member(
        name,
        node.url(),
        node.pid().orElseThrow(),
        id,
        organization.at("/metadata/address").asString(),
        admin.post("/tokens", request).expect(201).text("access_token"),
        email(node),
        password(node));
  }

  private static String organizationName(Node node) {
    return node.setting("BASELINE_ADMIN_ORGANIZATION");
  }

  private static String email(Node node) {
    return node.setting("BASELINE_ADMIN_EMAIL");
  }

  private static String password(Node node) {
    return node.setting("BASELINE_ADMIN_PASSWORD");
  }
}
