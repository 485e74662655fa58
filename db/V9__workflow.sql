create table workflow (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid not null,
  initial_workflow_id uuid not null,
  name text not null,
  description text,
  version text,
  metadata json,
  status text not null,
  deployment_id uuid,
  shield text,
  failure text,
  updated_at timestamptz not null,
  deployed_at timestamptz,
  unique (organization_id, id),
  foreign key (organization_id, workgroup_id) references workgroup (organization_id, id)
    deferrable initially deferred
);
create index on workflow (organization_id, workgroup_id, status);
create index on workflow (organization_id, initial_workflow_id);

create table workstep (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workflow_id uuid not null,
  cardinality integer not null,
  name text not null,
  description text,
  require_finality boolean not null,
  metadata json,
  constraints json not null,
  participants json,
  unique (organization_id, id),
  foreign key (organization_id, workflow_id) references workflow (organization_id, id)
    deferrable initially deferred
);
create index on workstep (organization_id, workflow_id, cardinality);

-- Outlives a workflow that it failed to deploy, so that late messages about it find their answer.
create table deployment (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workflow_id uuid not null,
  workgroup_id uuid not null,
  deployer text not null,
  status text not null,
  roster_version integer not null,
  definition json not null,
  keys json,
  contracts json,
  shield text,
  accepted_by json not null,
  unique (organization_id, id)
);

create table instance (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workflow_id uuid not null,
  workgroup_id uuid not null,
  name text not null,
  description text,
  metadata json,
  roster_version integer not null,
  signers json not null,
  state json not null,
  clock timestamptz not null,
  status text not null,
  updated_at timestamptz not null,
  unique (organization_id, id),
  foreign key (organization_id, workflow_id) references workflow (organization_id, id)
    deferrable initially deferred
);
create index on instance (organization_id, created_at, id);
create index on instance (organization_id, workflow_id, created_at, id);
create index on instance (organization_id, workgroup_id, created_at, id);

create table execution (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  instance_id uuid not null,
  step integer not null,
  proposer text not null,
  business_id text,
  record json,
  phase text not null,
  attempt integer not null,
  position integer not null,
  proposed_at timestamptz,
  salt text,
  record_commitment text,
  previous_state text,
  next_state text,
  signers_digest text,
  proof text,
  holds_finality boolean not null,
  approval text not null,
  signatures json not null,
  agreed_at timestamptz,
  anchor_due_at timestamptz,
  anchor_requested boolean not null,
  leaf_index bigint,
  tx_hash text,
  reason text,
  unique (organization_id, id),
  foreign key (organization_id, instance_id) references instance (organization_id, id)
    deferrable initially deferred
);
create index on execution (organization_id, instance_id, created_at);
create index on execution using hash (business_id) where business_id is not null;
create index on execution (next_state);
create index on execution (organization_id, created_at);
create index on execution (anchor_due_at) where anchor_due_at is not null;
create index on execution (organization_id) where phase in ('QUEUED', 'PROPOSED');
-- Whatever else goes wrong, an instance never holds two agreed successors of one state.
create unique index on execution (organization_id, instance_id, position)
  where agreed_at is not null;

-- When each member, this organization among them, last asked to be told the agreed steps again.
create table recap_requests (
  organization_id uuid not null,
  workgroup_id uuid not null,
  asker text not null,
  asked_at timestamptz not null,
  primary key (organization_id, workgroup_id, asker)
);
