create table historic_record (
  organization_id uuid not null,
  entity_id text collate "C" not null,
  attr_key text collate "C" not null,
  at timestamptz not null,
  -- The nil UUID unless the record is baselined. Two agreed records of one moment are both kept.
  execution_id uuid not null,
  data jsonb not null,
  primary key (organization_id, entity_id, attr_key, at, execution_id),
  foreign key (organization_id, entity_id) references entity (organization_id, id)
    on delete cascade
);
create index on historic_record (execution_id)
  where execution_id <> '00000000-0000-0000-0000-000000000000';
