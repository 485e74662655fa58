create table serial_number (
  organization_id uuid not null,
  kind text not null,
  last bigint not null,
  primary key (organization_id, kind)
);

create table entity_type (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  code text collate "C" not null,
  name text not null,
  description text,
  defaults json not null,
  data_schema json not null,
  is_strict boolean not null,
  style_serial bigint,
  workstep_id uuid,
  workgroup_id uuid,
  record_type text,
  unique (organization_id, id),
  unique (organization_id, code)
);

create table entity_tag (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  serial bigint not null,
  name text not null,
  description text,
  color text,
  unique (organization_id, id),
  unique (organization_id, serial)
);

create table entity (
  organization_id uuid not null,
  id text collate "C" not null,
  type_id text collate "C" not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  tags bigint[] not null,
  data jsonb not null,
  -- The values of the attributes that the schema marks IsIndexed; see entity_index.
  indexed jsonb,
  -- Only for a baselined entity: a digest of its type and its record's id, and its instance.
  record_key uuid,
  instance_id uuid,
  primary key (organization_id, id),
  foreign key (organization_id, type_id) references entity_type (organization_id, code)
    deferrable initially deferred
);
-- The type leads, so that no plan for one id mistakes this index for the primary key.
create index on entity (type_id, organization_id, id);
-- A list of pending entries would be scanned by each of an import's thousands of look-ups.
create index on entity using gin (indexed jsonb_path_ops) with (fastupdate = off)
  where indexed is not null;
create unique index on entity (record_key) where record_key is not null;
create index on entity (instance_id) where instance_id is not null;

-- A change that this organization asked for by saving a baselined entity.
create table entity_proposal (
  organization_id uuid not null,
  execution_id uuid not null,
  serial bigint generated always as identity,
  created_at timestamptz not null,
  type_id text collate "C" not null,
  entity_id text collate "C" not null,
  record_key uuid not null,
  instance_id uuid not null,
  patch json not null,
  tags bigint[] not null,
  status text not null,
  reason text,
  primary key (execution_id, organization_id),
  foreign key (organization_id, type_id) references entity_type (organization_id, code)
    on delete cascade deferrable initially deferred
);
create index on entity_proposal (entity_id, organization_id, serial);
create index on entity_proposal (record_key) where status = 'proposed';

-- For each SQL/JSON path, the array of the values there. Null when there are no paths.
create function entity_index(data jsonb, paths text[]) returns jsonb
  language sql immutable parallel safe
  return (select jsonb_object_agg(path, jsonb_path_query_array(data, path::jsonpath))
          from unnest(paths) path);

-- The instant that a value names, whatever the session's time zone. Null if it names none.
create function entity_moment(value jsonb) returns timestamptz
  language sql stable parallel safe
  return case
    when (value #>> '{}') !~* '^\d{4}-\d\d-\d\d(T.*(Z|[+-]\d\d(:\d\d)?))?$' then null
    when not pg_input_is_valid(value #>> '{}', 'timestamptz') then null
    when length(value #>> '{}') = 10 then (value #>> '{}')::timestamp at time zone 'UTC'
    else (value #>> '{}')::timestamptz
  end;
