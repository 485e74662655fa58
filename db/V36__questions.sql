-- An outsider's request to have a statement about an instance proved.
create table question (
  organization_id uuid not null,
  id uuid not null,
  instance_id uuid not null,
  challenge text not null,
  -- As version 1 of a request has it.
  asked json not null,
  -- Audited. Null once the question is decided.
  proving_key bytea,
  status text not null,
  answer json,
  created_at timestamptz not null,
  decided_by uuid,
  decided_at timestamptz,
  primary key (organization_id, id),
  foreign key (organization_id, instance_id) references instance (organization_id, id)
);
create index on question (organization_id, status, created_at, id);
create index on question (organization_id, instance_id);
