create table value_mapping (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  name text not null,
  description text,
  type text not null,
  configuration json not null,
  lists json not null,
  revision uuid not null,
  unique (organization_id, id),
  unique (organization_id, name)
);

-- The lines for one choice of parameters: those in force, or with a user_id that user's draft.
create table value_sheet (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  value_mapping_id uuid not null,
  parameters text not null,
  user_id uuid,
  lines json not null,
  unique nulls not distinct (organization_id, value_mapping_id, parameters, user_id),
  foreign key (organization_id, value_mapping_id) references value_mapping (organization_id, id)
    on delete cascade
);

create table value_save (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  value_mapping_id uuid not null,
  parameters text not null,
  user_id uuid not null,
  lines json not null,
  status text not null,
  errors json not null,
  unique (organization_id, id),
  foreign key (organization_id, value_mapping_id) references value_mapping (organization_id, id)
    on delete cascade
);
create index on value_save (organization_id, value_mapping_id, created_at);
