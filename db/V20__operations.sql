-- One hash chain for each owner: an organization, or a user for what they do outside of any.
create table audit_log (
  owner_id      uuid not null,
  position      bigint not null,
  at            timestamptz not null,
  user_id       uuid not null,
  credential_id uuid not null,
  method        text not null,
  path          text not null,
  status        integer not null,
  created_id    text,
  request_id    text not null,
  version       integer not null,
  hash          text not null,
  primary key (owner_id, position)
);
