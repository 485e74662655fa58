-- A workflow that waits for an admin. Those that are deployed already have no row, and go on.
create table workflow_hold (
  organization_id uuid not null,
  workflow_id uuid not null,
  reason text not null,
  created_at timestamptz not null,
  -- The row stays until the workflow is deployed and its held records are released.
  allowed_at timestamptz,
  primary key (organization_id, workflow_id)
);

-- An agreed record that entities, systems and the event stream have not been told of.
create table held_record (
  organization_id uuid not null,
  workflow_id uuid not null,
  instance_id uuid not null,
  execution_id uuid not null,
  primary key (organization_id, execution_id)
);
create index on held_record (organization_id, workflow_id, instance_id);

-- A type's bindings in workgroups other than its first.
alter table entity_type add column further_bindings json not null default '[]';

-- Records from different issuers may bear one id, and are then an entity each.
drop index entity_record_key_idx;
create index on entity (record_key) where record_key is not null;
drop index entity_proposal_record_key_idx;
create index on entity_proposal (record_key);
