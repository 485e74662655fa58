-- Messages that a partner's broker has stored, kept for some days in case it loses them.
create table sent_messages (
  id uuid primary key,
  organization_id uuid not null,
  recipient text not null,
  type text not null,
  body bytea not null,
  sent_at timestamptz not null
);
create index sent_messages_by_route on sent_messages (organization_id, recipient);
create index sent_messages_by_age on sent_messages (sent_at);
alter table sent_messages alter body set storage external;

-- When the broker made this node's inbox stream. A later time means that it lost the one before.
alter table node_identity add column inbox_created_at timestamptz;
