-- A line goes in the order in which it was filled, since a position can come again.
alter table deliveries add column turn integer;
update deliveries set turn = position;
alter table deliveries alter column turn set not null;
drop index deliveries_in_line;
create index deliveries_in_line on deliveries (system_id, instance_id, turn);

-- How often the record at a position was overturned. Each later one there needs a new webhook-id.
create table overturned_position (
  organization_id uuid not null,
  instance_id uuid not null,
  position integer not null,
  times integer not null,
  primary key (organization_id, instance_id, position)
);

-- The id and the tags of an entity whose only record was overturned, for the record that replaces it.
create table overturned_entity (
  organization_id uuid not null,
  type_id text collate "C" not null,
  record_key uuid not null,
  instance_id uuid not null,
  id text collate "C" not null,
  tags bigint[] not null,
  primary key (record_key, instance_id),
  foreign key (organization_id, type_id) references entity_type (organization_id, code)
    on delete cascade deferrable initially deferred
);
