-- An uploaded file waits here, so that any instance of the node can read it.
create table upload (
  organization_id uuid not null,
  id uuid not null,
  name text not null,
  size bigint not null,
  digest text not null,
  uploaded_at timestamptz not null,
  primary key (organization_id, id)
);

create table upload_chunk (
  organization_id uuid not null,
  upload_id uuid not null,
  position integer not null,
  bytes bytea not null,
  primary key (organization_id, upload_id, position),
  foreign key (organization_id, upload_id) references upload on delete cascade
);

create table import (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  plan json not null,
  status text not null,
  reason text,
  notes json not null,
  row_count bigint not null,
  tally json not null,
  finished_at timestamptz,
  unique (organization_id, id)
);
create index on import (organization_id, created_at);

create table import_problem (
  organization_id uuid not null,
  import_id uuid not null,
  serial bigint generated always as identity,
  file text not null,
  line bigint not null,
  column_name text,
  message text not null,
  primary key (import_id, serial),
  foreign key (organization_id, import_id) references import (organization_id, id) on delete cascade
);

-- A record that an import queued, or found queued. The other parties may yet reject it.
create table import_execution (
  organization_id uuid not null,
  import_id uuid not null,
  execution_id uuid not null,
  needs_finality boolean not null,
  file text not null,
  line bigint not null,
  primary key (import_id, execution_id),
  foreign key (organization_id, import_id) references import (organization_id, id) on delete cascade
);
