create table mapping (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid,
  author_id uuid not null,
  received_from text,
  name text not null,
  description text,
  type text not null,
  version text,
  ref text not null,
  ref_mapping_id uuid,
  models json not null,
  unique (organization_id, id),
  foreign key (organization_id, workgroup_id) references workgroup (organization_id, id)
    deferrable initially deferred
);
create index on mapping (organization_id, ref);
create index on mapping using gin ((models::jsonb) jsonb_path_ops);
