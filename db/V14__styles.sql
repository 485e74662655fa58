create table style (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  serial bigint not null,
  name text not null,
  settings json not null,
  unique (organization_id, id),
  unique (organization_id, serial)
);
