-- A final record of a step with a token. Its id follows from the instance and the issuer.
create table receivable (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid not null,
  workflow_id uuid not null,
  instance_id uuid not null,
  execution_id uuid not null,
  position integer not null,
  workstep_name text not null,
  -- Null where the organization does not see the step's records.
  number text,
  proposer text not null,
  proposer_name text not null,
  -- The token's id, as the address of the one-time key that mints it.
  issuer text not null,
  record_final boolean not null,

  -- What the chain's final blocks say. While "unread", they may say more.
  unread boolean not null,
  holder text,
  holder_name text,
  moves bigint not null,
  moved_in bigint,
  moved_by text,

  -- To whom the proposer wants the token moved: the issuer for minting, or else a buyer.
  bound_for text,
  ordered_at timestamptz,
  transaction_id uuid,
  reason text,

  -- Whether the organization's systems may hear of it, what they heard last, and how often.
  released boolean not null,
  told text not null,
  times_told bigint not null,

  unique (organization_id, id),
  foreign key (organization_id, instance_id) references instance (organization_id, id)
);
create index on receivable (organization_id, created_at, id);
create index on receivable (organization_id, instance_id, execution_id);
create index on receivable (issuer);
create index on receivable (created_at) where unread;
create index on receivable (created_at) where bound_for is not null;

-- Each receivable whose token has moved up to this block says so, or is unread.
create table receivable_cursor (
  single boolean primary key default true check (single),
  block_number bigint not null,
  block_hash text not null,
  -- The contract's count in that block.
  total_moves bigint not null
);
