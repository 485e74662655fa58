create table data_mapping (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  name text not null,
  description text,
  definition json not null,
  unique (organization_id, id),
  unique (organization_id, name)
);
