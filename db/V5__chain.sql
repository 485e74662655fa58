-- The chain that this database belongs to, noted when it is first reached.
create table chain_identity (
  only_row boolean primary key default true check (only_row),
  chain_id bigint not null
);

create table chain_transactions (
  id uuid primary key,
  sender text not null,
  nonce bigint not null,
  purpose text not null,
  signed text not null,
  hashes text not null,
  signed_at timestamptz not null,
  status text not null,
  complaint text,
  mined_hash text,
  block_number bigint,
  gas_used bigint,
  unique (sender, nonce)
);
create index chain_transactions_status on chain_transactions (status, sender, nonce);

-- The latest heads that were read. The newest is the cursor; the others locate a fork.
create table chain_checkpoints (
  block_number bigint primary key,
  block_hash text not null
);

create table chain_shields (
  id uuid primary key,
  address text not null unique,
  height integer not null default 0,
  scanned_to bigint,
  fault text,
  retry_at timestamptz
);

create table chain_watches (
  id uuid primary key,
  shield text not null references chain_shields (address) deferrable initially deferred,
  organization_id uuid not null,
  for_workflow boolean not null,
  unique (shield, organization_id)
);

create table chain_leaves (
  id uuid primary key,
  shield text not null references chain_shields (address) deferrable initially deferred,
  leaf_index bigint not null,
  commitment text not null,
  subtrees bytea not null,
  root text not null,
  tx_hash text not null,
  block_number bigint not null,
  block_hash text not null,
  is_final boolean not null,
  unique (shield, leaf_index)
);
create index chain_leaves_commitment on chain_leaves (shield, commitment);
create index chain_leaves_block on chain_leaves (block_number);
create index chain_leaves_depth on chain_leaves (is_final, block_number);

create table chain_anchor_requests (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  reference uuid not null,
  shield text not null,
  signers_digest text not null,
  last_commitment text not null,
  steps text not null,
  status text not null,
  reason text,
  due_at timestamptz not null,
  blocked_since timestamptz,
  sends integer not null,
  transaction_id uuid references chain_transactions (id) deferrable initially deferred,
  unique (organization_id, id)
);
create index chain_anchor_requests_status on chain_anchor_requests (status, created_at);
create index chain_anchor_requests_instance on chain_anchor_requests (shield, signers_digest);
create index chain_anchor_requests_leaf on chain_anchor_requests (shield, last_commitment);
