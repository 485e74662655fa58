-- An event gets its position only after it has committed, so that positions have no gaps and
-- become visible in order.
create table events (
  serial bigint generated always as identity primary key,
  organization_id uuid not null,
  position bigint,
  type text not null,
  data text not null,
  created_at timestamptz not null,
  unique (organization_id, position)
);
create index events_by_age on events (created_at);
create index events_to_number on events (organization_id, serial) where position is null;

-- The last position given out, which outlives the pruning of its event.
create table event_heads (
  organization_id uuid primary key,
  position bigint not null
);
