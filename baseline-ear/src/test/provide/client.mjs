// Drives two nodes with provide-js as Provide's users do. ProvideClientIT starts it.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import provide from "provide-js";

const { Baseline, Ident, Privacy, Vault } = provide;
const world = JSON.parse(process.env.WORLD);
const uncalled = new Set(Object.getOwnPropertyNames(Baseline.prototype));

function noting(client) {
  return new Proxy(client, {
    get(target, method) {
      uncalled.delete(method);
      return target[method];
    },
  });
}

async function until(read, holds) {
  let value;
  for (let attempt = 0; attempt < 600; attempt++) {
    value = await read().catch((error) => ({ refused: error.response.data }));
    if (holds(value)) {
      return value;
    }
    await pause(200);
  }
  assert.fail(`still ${JSON.stringify(value)}`);
}

const reaches = (party, id, status) =>
  until(
    () => party.baseline.fetchWorkflowDetails(id),
    (workflow) => workflow.status === status,
  );

/** Logs in, and founds an organization with a user of its own. */
async function company(name, { url, email, password }) {
  const at = ["http", new URL(url).host, "api/v1"];
  const logIn = async (login) =>
    Ident.clientFactory((await Ident.authenticate(login, ...at)).token.access_token, ...at);

  const admin = await logIn({ email, password });
  const organization = await admin.createOrganization({ name });
  const login = { email: `${randomUUID()}@${name}.example`, password: randomUUID() };
  await admin.createInvitation({ ...login, organization_id: organization.id, role: "admin" });
  const [invitation] = (await admin.fetchOrganizationInvitations(organization.id)).results;
  await Ident.createUser({ ...login, invitation_token: invitation.token }, ...at);

  const ident = await logIn(login);
  const token = await ident.createToken({
    organization_id: organization.id,
    scope: "offline_access",
  });
  return {
    id: organization.id,
    address: organization.metadata.address,
    ident,
    refreshToken: token.refreshToken,
    baseline: noting(Baseline.clientFactory(token.accessToken, ...at)),
    vault: Vault.clientFactory(token.accessToken, ...at),
    privacy: Privacy.clientFactory(token.accessToken, ...at),
  };
}

function account(party, workgroupId) {
  return {
    metadata: {
      organization_id: party.id,
      organization_address: party.address,
      organization_refresh_token: party.refreshToken,
      workgroup_id: workgroupId,
      network_id: randomUUID(),
      registry_contract_address: `0x${"0".repeat(40)}`,
    },
  };
}

async function formWorkgroup(buyer, supplier) {
  const { baseline, ident } = buyer;
  const application = await ident.createApplication({ name: "Spare", type: "baseline" });
  assert.equal((await baseline.fetchWorkgroupDetails(application.id)).name, "Spare");

  const { id } = await baseline.createWorkgroup({ name: "Orders", type: "baseline" });
  await baseline.updateWorkgroup(id, { name: "Procurement" });
  assert.equal((await ident.fetchApplicationDetails(id)).name, "Procurement");
  assert.equal((await baseline.fetchWorkgroups()).totalResultsCount, 2);
  const opened = await baseline.createSubjectAccount(buyer.id, account(buyer, id));
  assert.equal(opened.subjectId, buyer.id);

  await ident.createInvitation({ application_id: id, email: "orders@supplier.example" });
  const [{ token }] = (await ident.fetchApplicationInvitations(id)).results;
  await supplier.baseline.createWorkgroup({ token, subject_account_params: account(supplier, id) });
  assert.equal((await ident.fetchApplicationOrganizations(id)).results.length, 2);
  return id;
}

async function readSchemas({ baseline }, workgroupId) {
  await baseline.systemReachability(world.erp);
  // This version of the client has no method that adds a system.
  await baseline.client.post(`workgroups/${workgroupId}/systems`, world.erp);
  const [schema] = (await baseline.fetchSchemas(workgroupId, { q: "ORDERS" })).results;
  assert.equal((await baseline.fetchSchemaDetails(workgroupId, schema.type)).name, "Order");
}

async function defineModel({ baseline }, workgroup_id) {
  const spare = await baseline.createMapping({ workgroup_id, name: "Spare", type: "spare" });
  await baseline.deleteMapping(spare.id);
  const { id } = await baseline.createMapping({ workgroup_id, name: "Orders", type: "orders" });
  const fields = [
    { name: "id", type: "string", is_primary_key: true },
    { name: "quantity", type: "integer" },
  ];
  await baseline.updateMapping(id, { models: [{ type: "order", primary_key: "id", fields }] });
  const mappings = await baseline.fetchMappings({ workgroup_id });
  assert.equal(mappings.totalResultsCount, 1);
  return mappings.results[0].models[0].id;
}

async function design({ baseline }, supplier, workgroup_id, mapping_model_id) {
  const spare = await baseline.createWorkflow({ workgroup_id, name: "Spare" });
  await baseline.deleteWorkflow(spare.id);
  const { id } = await baseline.createWorkflow({ workgroup_id, name: "Orders" });
  await baseline.updateWorkflow(id, { version: "1.0.0" });

  const prover = { identifier: "preimage_hash", provider: "gnark", curve: "BLS12_377" };
  const metadata = { prover, mapping_model_id };
  const extra = await baseline.createWorkstep(id, { name: "Extra", metadata });
  const step = await baseline.createWorkstep(id, { name: "Order", metadata });
  await baseline.deleteWorkstep(id, extra.id);
  await baseline.updateWorkstep(id, step.id, { name: "Order", metadata, require_finality: true });
  assert.equal((await baseline.fetchWorkstepDetails(id, step.id)).cardinality, 1);

  const participants = async () => (await baseline.fetchWorkstepParticipants(id, step.id)).results;
  await baseline.deleteWorkstepParticipant(id, step.id, supplier.address);
  assert.equal((await participants()).length, 1);
  await baseline.createWorkstepParticipant(id, step.id, supplier.address);
  assert.equal((await participants()).length, 2);
  return id;
}

async function run(buyer, supplier, workgroupId, workflow_id) {
  const { baseline } = buyer;
  assert.equal((await baseline.deployWorkflow(workflow_id)).status, "pending_deployment");
  await reaches(buyer, workflow_id, "deployed");

  const instance = await baseline.createWorkflow({ workflow_id });
  const [step] = (await baseline.fetchWorksteps(instance.id)).results;
  assert.ok((await baseline.executeWorkstep(instance.id, step.id, { id: "1", quantity: 5 })).proof);
  const message = await baseline.sendProtocolMessage({
    id: "2",
    type: "order",
    payload: { id: "2", quantity: 7 },
  });
  await reaches(supplier, instance.id, "completed");
  await reaches(supplier, message.baselineId, "completed");

  await baseline.versionWorkflow(workflow_id, { version: "1.1.0" });
  const versions = (await baseline.listWorkflowVersions(workflow_id)).results;
  assert.deepEqual(
    versions.map(({ version }) => version),
    ["1.0.0", "1.1.0"],
  );
  assert.equal((await baseline.fetchWorkflows({ filter_prototypes: true })).totalResultsCount, 2);
  const analytics = await baseline.fetchWorkgroupAnalytics(workgroupId);
  assert.equal(analytics.participants.organizations_count, 2);
}

async function useVault({ id, ident, vault }) {
  const { id: vaultId } = await vault.createVault({ name: "Treasury" });
  const signer = await vault.createVaultKey(vaultId, { name: "Signer", spec: "Ed25519" });
  const { signature } = await ident.organizationVaultKeySignMessage(id, vaultId, signer.id, "c0de");
  assert.equal((await vault.verifySignature(vaultId, signer.id, "c0de", signature)).verified, true);
  const cipher = await vault.createVaultKey(vaultId, { name: "Cipher", spec: "ChaCha20" });
  const { data } = await vault.encrypt(vaultId, cipher.id, "hello");
  assert.equal((await vault.decrypt(vaultId, cipher.id, data)).data, "hello");
}

const buyer = await company("buyer", world.buyer);
const supplier = await company("supplier", world.supplier);
assert.equal(await buyer.baseline.status(), 204);
const workgroupId = await formWorkgroup(buyer, supplier);
await readSchemas(buyer, workgroupId);
const modelId = await defineModel(buyer, workgroupId);
await run(buyer, supplier, workgroupId, await design(buyer, supplier, workgroupId, modelId));
await useVault(buyer);
const [prover] = (await buyer.privacy.fetchProvers()).results;
assert.equal((await buyer.privacy.fetchProverDetails(prover.id)).provingScheme, "groth16");

// No server of Provide's has had the route of configure() either.
assert.deepEqual([...uncalled].sort(), ["configure", "constructor"]);
console.log("completed with every method");
