package org.baseline.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.baseline.localnet.Reply;
import org.baseline.system.support.ApiRoute;
import org.baseline.system.support.Bank;
import org.baseline.system.support.CeremonyClient;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.CodeMapping;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Ledger;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.Waiting;
import org.baseline.system.support.Wiring;
import org.baseline.yaml.WorkflowFile;
import tools.jackson.databind.JsonNode;

/** An organization with one object of every kind that a route can name in its path. */
final class Belongings {
  private static final String SYSTEMS = "/workgroups/{}/systems";
  private static final String WITH_A_FILE =
      """
      format: 2
      name: Filing
      version: 1.0.0
      roles: [clerk]
      steps:
        - name: receipt
          by: clerk
          key: number
          unique: true
          token: true
          fields: {number: string, original: file}
      """;

  final Party owner;
  private final Map<String, String> ids = new HashMap<>();

  /**
   * Only format 2 has files, documents and receivables, so their routes have an execution of their
   * own.
   */
  private final List<String> fileIds;

  Belongings(Party owner, Erp erp) {
    this.owner = owner;
    ids.put("/organizations", owner.organizationId());
    ids.put("/subjects", owner.organizationId());
    ids.put("/registry/organizations", owner.address());
    identity();
    vault();
    String workgroupId = workgroup(erp);
    String voId = claim(workgroupId);
    workflow(workgroupId);
    fileIds = file(workgroupId);
    question(new Flow(fileIds.getFirst(), List.of(owner)).awaitStatus("completed"));
    // Until then the object changes by itself.
    Waiting.until(
        () -> ClaimDraft.object(owner, voId).at("/baselineChain/anchoringStatus").asString(),
        "ANCHORED"::equals);
    // And so does the system's health.
    Waiting.until(
        () ->
            owner
                .api()
                .get(pathOf(SYSTEMS) + "/" + ids.get(SYSTEMS))
                .json()
                .at("/health/backlog")
                .asInt(),
        backlog -> backlog == 0);
    prover();
    entities();
    mappings();
    imports();
  }

  /** The values for the route's path. A new kind of object must be added here to be tested. */
  List<String> idsFor(ApiRoute route) {
    if (route.collections().contains("/workflows/{}/executions/{}/files")) {
      return fileIds;
    }
    if (route.template().matches(".*}/(terms|exit-proof|questions)")) {
      return fileIds.subList(0, 1);
    }
    if (route.template().matches(".*/(document|receivable(/transfer)?)")) {
      return fileIds.subList(0, 2);
    }
    assertThat(route.collections()).as(route.toString()).allMatch(ids::containsKey);
    return route.collections().stream().map(ids::get).toList();
  }

  private void identity() {
    var clerk =
        new HashMap<>(
            Map.of(
                "email",
                UUID.randomUUID() + "@owner.example",
                "password",
                UUID.randomUUID().toString()));
    owner.api().post("/invitations", clerk).expect(204);
    String invitations = pathOf("/organizations/{}/invitations");
    clerk.put(
        "invitation_token",
        owner.api().get(invitations).list().getFirst().path("token").asString());
    ids.put("/organizations/{}/users", create("/users", clerk));
    first("/organizations/{}/invitations");
    create("/tokens", Map.of());
    create("/api_keys", Map.of("name", "Key"));
  }

  private void vault() {
    create("/vaults", Map.of("name", "Vault"));
    create("/vaults/{}/keys", Map.of("name", "Key", "spec", "ChaCha20"));
    create("/vaults/{}/secrets", Map.of("name", "Secret", "type", "text", "value", "x"));
  }

  private String workgroup(Erp erp) {
    String id = create("/workgroups", Map.of("name", "Workgroup"));
    ids.put("/applications", id);
    first("/applications/{}/organizations");
    owner
        .api()
        .post("/invitations", Map.of("email", "a@guest.example", "application_id", id))
        .expect(204);
    first("/applications/{}/invitations");
    create(
        "/subjects/{}/accounts",
        Map.of(
            "metadata",
            Map.of(
                "organization_id",
                owner.organizationId(),
                "organization_address",
                owner.address(),
                "organization_refresh_token",
                "none",
                "workgroup_id",
                id,
                "network_id",
                UUID.randomUUID(),
                "registry_contract_address",
                owner.address())));
    erp.schemas = "[{\"type\": \"order\", \"name\": \"Order\", \"fields\": []}]";
    Reply system = owner.api().post(pathOf(SYSTEMS), erp.description()).expect(201);
    ids.put(SYSTEMS, system.id());
    erp.signingSecret = system.text("signing_secret");
    ids.put("/workgroups/{}/schemas", "order");
    var client = new CeremonyClient(owner, id);
    ids.put(
        "/workgroups/{}/ceremonies",
        client.await(client.begin(2), "complete").path("id").asString());
    return id;
  }

  private void workflow(String workgroupId) {
    Flow workflow =
        Flow.draft(workgroupId, List.of(owner), Step.counting("order").rule("quantity > 0"))
            .deploy();
    Flow instance = workflow.start();
    ids.put("/workflows", instance.id());
    ids.put("/workflows/{}/executions", instance.agree(owner, "order", Flow.quantity(1)));
    instance.awaitStatus("completed");
    first("/mappings");
    first("/workflows/{}/worksteps");
    first("/workflows/{}/worksteps/{}/constraints");
    ids.put("/workflows/{}/worksteps/{}/participants", owner.address());
    ids.put("/dead-letters", deadLetter());
  }

  private List<String> file(String workgroupId) {
    Flow instance =
        Flow.apply(WorkflowFile.parse("filing.yaml", WITH_A_FILE), workgroupId, List.of(owner))
            .start();
    JsonNode scan = owner.api().post("/uploads?name=scan.txt", "Received").expect(201).json();
    var receipt =
        Map.of(
            "document_version", 1, "number", "G-1", "issue_date", "2026-03-05", "original", scan);
    String executionId = instance.agree(owner, "receipt", receipt);
    instance.await(executionId, "final");
    Waiting.until(
        () -> owner.api().get(instance.path() + "/executions/" + executionId + "/receivable"),
        receivable -> receivable.text("status").equals("unminted"));
    return List.of(instance.id(), executionId, "original");
  }

  private void question(Flow instance) {
    String id = new Bank(owner, instance).ask("has(steps.receipt)").sendTo(owner).expect(201).id();
    owner.api().post("/questions/" + id + "/approve").expect(200);
    ids.put("/questions", id);
  }

  private String claim(String workgroupId) {
    JsonNode object = ClaimDraft.balance(owner.address(), Ledger.settle()).evaluate(owner);
    ids.put("/v1/claims", object.at("/claim/claimId").asString());
    ids.put("/v1/verification-objects", object.path("voId").asString());
    ids.put("/v1/engine/versions", "1.0.0");
    ids.put("/v1/predicates", "account_balance");
    ids.put("/v1/workgroups", workgroupId);
    ids.put("/api/auth/wallet", owner.address());
    return object.path("voId").asString();
  }

  private void prover() {
    var preimage =
        Map.of(
            "identifier",
            "preimage_hash",
            "provider",
            "gnark",
            "proving_scheme",
            "groth16",
            "curve",
            "BN254");
    String prover = "/provers/" + create("/provers", preimage);
    Waiting.until(() -> owner.api().get(prover).text("status"), "provisioned"::equals);
    Reply proved = owner.api().post(prover + "/prove", Map.of("witness", Map.of("Preimage", "1")));
    ids.put("/provers/{}/notes", proved.expect(200).text("note_index"));
  }

  private void entities() {
    var client = new EntityClient(owner.api());
    client.defineType("pallet", "{'Key':'weight','Type':'Integer'}");
    client.create("pallet", "P1", "{'weight':1}");
    ids.put("/entitytypes", "pallet");
    ids.put("/entities", "P1");
    ids.put("/tags", client.post("/tags", "{'Name':'Cold'}").expect(200).text("ID"));
    ids.put(
        "/styles",
        client.post("/styles/0", "{'Name':'Plain','Settings':{}}").expect(200).text("ID"));
  }

  private void mappings() {
    ids.put(
        "/data-mappings",
        new Wiring().connect("a", "b").store(owner.api(), "plain").expect(201).text("ID"));
    CodeMapping units = CodeMapping.install(owner.api(), "code-list", "units");
    units.save("{'lines': [{'code': 'ST', 'targets': {'target': 'H87'}}]}");
    first("/value-mappings");
    first("/value-mappings/{}/saves");
  }

  private void imports() {
    var importing = new Importing(owner.api());
    ids.put("/imports/files", importing.upload("pallets.csv", "weight\n1"));
    Importing.Run run =
        importing.run(Importing.into("pallet", "weight"), "pallets.csv", "weight\n1");
    ids.put("/imports", run.view().path("ID").asString());
  }

  private String deadLetter() {
    String insert =
        "insert into dead_letters (id, organization_id, kind, type, reason, body, created_at)"
            + " values (gen_random_uuid(), ?::uuid, 'INCOMING', 'none', 'none', '', now()) returning id";
    return owner.sql(insert, owner.organizationId()).getFirst();
  }

  private String create(String collection, Object body) {
    ids.put(collection, owner.api().post(pathOf(collection), body).expect(201).id());
    return ids.get(collection);
  }

  private String first(String collection) {
    ids.put(
        collection,
        owner.api().get(pathOf(collection)).expect(200).list().getFirst().path("id").asString());
    return ids.get(collection);
  }

  private String pathOf(String collection) {
    return Pattern.compile("/\\{}")
        .matcher(collection)
        .replaceAll(hole -> "/" + ids.get(collection.substring(0, hole.start())));
  }
}
