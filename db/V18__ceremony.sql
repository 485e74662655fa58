create table ceremony (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  updated_at      timestamptz not null,
  workgroup_id    uuid not null,
  leader          text not null,
  status          text not null,
  plan            json not null,
  stage           json,
  phase_one_id    uuid,
  in_advance      boolean not null,
  reason          text,
  unique (organization_id, id),
  foreign key (organization_id, workgroup_id) references workgroup (organization_id, id)
    deferrable initially deferred
);
create index on ceremony (organization_id, workgroup_id, created_at);

create table prepared_basis (
  row_id          uuid primary key,
  organization_id uuid not null,
  id              uuid not null,
  created_at      timestamptz not null,
  artifact        text not null,
  unique (organization_id, id)
);

alter table deployment add column setup json;
