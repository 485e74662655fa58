create table provers (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  kind            text not null,
  name            text,
  description     text,
  status          text not null,
  reason          text,
  -- The hash of an artifact.
  proving_key     text,
  verifying_key   bytea,
  note_count      bigint not null,
  note_subtrees   bytea not null,
  unique (organization_id, id),
  check ((status = 'PROVISIONED') = (proving_key is not null and verifying_key is not null))
);
create index on provers (organization_id, created_at, id);

create table prover_notes (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  prover_id       uuid not null,
  position        bigint not null,
  content         bytea not null,
  nullifier_key   bytea not null,
  unique (organization_id, id),
  unique (organization_id, prover_id, position),
  foreign key (organization_id, prover_id) references provers (organization_id, id)
    on delete cascade deferrable initially deferred
);
