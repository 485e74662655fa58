-- One row. The id names this node's streams, since several nodes may share a NATS server.
create table node_identity (
  only_row boolean primary key default true check (only_row),
  id uuid not null
);
insert into node_identity (id) values (gen_random_uuid());

-- Every body in this file is sealed by the vault.
create table outbox (
  id uuid primary key,
  organization_id uuid not null,
  recipient text not null,
  type text not null,
  body bytea not null,
  sent_at timestamptz not null
);
create index outbox_by_route on outbox (organization_id, recipient, sent_at);

create table receipts (
  organization_id uuid not null,
  sender text not null,
  id uuid not null,
  sent_at timestamptz not null,
  from_stranger boolean not null,
  primary key (organization_id, sender, id)
);
create index receipts_by_age on receipts (sent_at);
create index receipts_from_strangers on receipts (organization_id, sender) where from_stranger;

-- "account" names who made us store a row: a counterparty's address, or 'strangers'.
create table jobs (
  id uuid primary key,
  organization_id uuid,
  account text,
  type text not null,
  lane text not null,
  body bytea not null,
  due_at timestamptz not null,
  queued_at timestamptz,
  waits integer not null,
  failures integer not null
);
create index jobs_to_queue on jobs (due_at) where queued_at is null;
create index jobs_by_account on jobs (organization_id, account) where account is not null;

create table dead_letters (
  id uuid primary key,
  organization_id uuid,
  account text,
  kind text not null,
  type text not null,
  peer text,
  reason text not null,
  body bytea not null,
  created_at timestamptz not null
);
create index dead_letters_by_organization on dead_letters (organization_id, created_at);

create table chunks (
  organization_id uuid not null,
  account text not null,
  transfer uuid not null,
  position integer not null,
  body bytea not null,
  created_at timestamptz not null default now(),
  primary key (organization_id, account, transfer, position)
);

create table artifacts (
  organization_id uuid not null,
  hash text not null,
  account text,
  body bytea not null,
  created_at timestamptz not null default now(),
  primary key (organization_id, hash)
);

create table guest_logins (
  organization_id uuid not null,
  peer text not null,
  body bytea not null,
  primary key (organization_id, peer)
);

-- Sealed bytes do not compress, so PostgreSQL need not try.
alter table outbox alter body set storage external;
alter table jobs alter body set storage external;
alter table chunks alter body set storage external;
alter table artifacts alter body set storage external;
