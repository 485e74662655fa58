alter table systems
  -- What only the system's connector understands.
  add column options json not null default '{"version": 1, "values": {}}',
  add column events json not null default '["record.agreed"]',
  -- Null while the system is enabled.
  add column disabled_because text,
  -- The delivery that was answered with 410, whose dead letter enables the system again.
  add column disabled_by uuid,
  add column paused_until timestamptz,
  -- Whether the last attempt to deliver failed.
  add column failing boolean not null default false,
  add column delivered_at timestamptz,
  add column collected_at timestamptz,
  add column collect_at timestamptz not null default 'epoch',
  add column collecting_until timestamptz,
  add column failed_rounds integer not null default 0;

-- Only the first of a line is due, and not while it is a dead letter. The lines that exist have a
-- job or a dead letter each, which makes their first due.
alter table deliveries
  add column due_at timestamptz,
  add column prepared boolean not null default false;
create index deliveries_due on deliveries (system_id, due_at) where due_at is not null;
create index deliveries_busy on deliveries (system_id) where busy_until is not null;

-- The last few reasons for which a system failed.
create table system_failure (
  organization_id uuid not null,
  system_id uuid not null,
  reason text not null,
  times bigint not null,
  last_at timestamptz not null,
  primary key (organization_id, system_id, reason),
  foreign key (organization_id, system_id) references systems (organization_id, id) on delete cascade
);

-- What a connector must remember across a crash.
create table system_mark (
  organization_id uuid not null,
  system_id uuid not null,
  name text collate "C" not null,
  value text not null,
  primary key (organization_id, system_id, name),
  foreign key (organization_id, system_id) references systems (organization_id, id) on delete cascade
);

-- An execution of a held workflow, or the instance itself, whose progress systems have not been
-- told of.
create table held_progress (
  organization_id uuid not null,
  workflow_id uuid not null,
  instance_id uuid not null,
  subject_id uuid not null,
  primary key (organization_id, workflow_id, instance_id, subject_id)
);
insert into held_progress
select organization_id, workflow_id, instance_id, execution_id from held_record
union select organization_id, workflow_id, instance_id, instance_id from held_record;
