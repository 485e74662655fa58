-- The key that seals every secret in this database, itself sealed under the master key.
create table data_keys (
  generation integer primary key,
  wrapped    bytea not null
);

create table vaults (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  name            text not null,
  description     text,
  unique (organization_id, id)
);

create table vault_keys (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  vault_id        uuid not null,
  spec            text not null,
  name            text not null,
  description     text,
  public_key      text,
  address         text,
  sealed          bytea not null,
  protocol        boolean not null,
  unique (organization_id, id),
  foreign key (organization_id, vault_id) references vaults (organization_id, id)
    deferrable initially deferred
);
create index on vault_keys (organization_id, vault_id, created_at);
create unique index on vault_keys (address) where protocol;

create table vault_secrets (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  vault_id        uuid not null,
  name            text not null,
  type            text not null,
  description     text,
  sealed          bytea not null,
  managed         boolean not null,
  unique (organization_id, id),
  foreign key (organization_id, vault_id) references vaults (organization_id, id)
    deferrable initially deferred
);
create index on vault_secrets (organization_id, vault_id, created_at);
