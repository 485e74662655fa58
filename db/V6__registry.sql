create table workgroup (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  name text not null,
  description text,
  network_id text,
  config json,
  own_address text not null,
  founder text not null,
  roster json not null,
  unique (organization_id, id)
);

create table workgroup_invitation (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid not null,
  email text not null,
  organization_name text,
  sealed_token bytea not null,
  expires_at timestamptz not null,
  accepted_by text,
  revoked boolean not null,
  unique (organization_id, id),
  foreign key (organization_id, workgroup_id) references workgroup (organization_id, id)
    deferrable initially deferred
);
create index on workgroup_invitation (organization_id, workgroup_id, created_at);

create table join_attempt (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid not null,
  inviter text not null,
  answered boolean not null,
  refusal_code text,
  refusal text,
  unique (organization_id, id)
);

create table subject_account (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  account_id text not null,
  type text not null,
  vault_id uuid not null,
  details json not null,
  secret_ids json not null,
  unique (organization_id, id),
  unique (organization_id, account_id)
);
