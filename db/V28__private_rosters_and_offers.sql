alter table workgroup add column private_roster boolean not null default false;

-- The part of a private roster that the founder has shown to each member, with versions of its own.
create table shown_roster (
  organization_id uuid not null,
  workgroup_id uuid not null,
  member text not null,
  roster json not null,
  primary key (organization_id, workgroup_id, member)
);

alter table deployment add column member_by_member boolean not null default false;

-- The answers that a deployer has to a workflow of format 2. A member with no row is awaited.
create table member_verdict (
  organization_id uuid not null,
  deployment_id uuid not null,
  member text not null,
  refusal text,
  primary key (organization_id, deployment_id, member)
);

-- Keys of format 2, in parts. The organizations of one workgroup share a scope, and so one copy.
-- The organization and the account say whose quota a part counts towards.
create table key_part (
  hash text not null,
  scope uuid not null,
  organization_id uuid not null,
  account text,
  body bytea not null,
  primary key (hash, scope)
);
alter table key_part alter body set storage external;
create index on key_part (organization_id, account) where account is not null;

-- One organization fetches a set of keys for all on the node that need it.
create table key_transfer (
  scope uuid not null,
  id text not null,
  organization_id uuid not null,
  source text not null,
  unfinished json not null,
  asked json not null,
  advanced_at timestamptz not null,
  primary key (scope, id)
);

-- Digests of circuits with keys that this node has made or audited, for whichever organization.
create table sound_keys (digest text primary key);
