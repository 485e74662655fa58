create table systems (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  workgroup_id uuid not null,
  type text not null,
  name text not null,
  description text,
  endpoint_url text not null,
  path text,
  -- By record type, the id of the data mapping that records pass through on their way out.
  data_mappings json not null,
  -- The login and the signing secret, sealed by the vault.
  secrets bytea not null,
  unique (organization_id, id)
);
create index systems_by_workgroup on systems (organization_id, workgroup_id);

-- Records that a system has yet to take. There is no foreign key, so that removing a system
-- cannot fail the transaction in which a record is agreed.
create table deliveries (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  system_id uuid not null,
  instance_id uuid not null,
  position integer not null,
  payload bytea not null,
  failures integer not null,
  busy_until timestamptz,
  unique (organization_id, id)
);
create index deliveries_in_line on deliveries (system_id, instance_id, position);
