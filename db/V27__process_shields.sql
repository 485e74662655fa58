-- Whose leaf it is, where the Shield says so. That of format 1 does not.
alter table chain_leaves add column signers_digest text;

-- A Shield of format 2 holds only the root of its verifying keys, so each call brings those it needs.
create table chain_circuit_keys (
  shield text not null,
  circuit integer not null,
  points bytea not null,
  path bytea not null,
  primary key (shield, circuit)
);

-- The notices that the tracked Shields hold.
create table chain_notices (
  shield text not null,
  signers_digest text not null,
  block_number bigint not null,
  primary key (shield, signers_digest)
);

-- The notices that this node's organizations have given. One is sent whenever chain_notices lacks it.
create table chain_notice_requests (
  organization_id uuid not null,
  shield text not null,
  signers_digest text not null,
  signers text[] not null,
  signature text not null,
  due_at timestamptz not null,
  tries integer not null default 0,
  transaction_id uuid references chain_transactions (id) deferrable initially deferred,
  primary key (organization_id, shield, signers_digest)
);
