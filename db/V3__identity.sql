create table users (
  id            uuid primary key,
  created_at    timestamptz not null,
  email         text not null unique,
  first_name    text,
  last_name     text,
  password_hash text not null
);

create table organizations (
  id          uuid primary key,
  created_at  timestamptz not null,
  founder_id  uuid not null references users deferrable initially deferred,
  name        text not null,
  description text,
  metadata    json not null
);

-- A user's membership of an organization. Its id is the user's.
create table user_roles (
  row_id          uuid primary key,
  organization_id uuid not null references organizations deferrable initially deferred,
  id              uuid not null references users deferrable initially deferred,
  created_at      timestamptz not null,
  role            text not null,
  unique (organization_id, id)
);
create index on user_roles (id);

-- Every token and API key that is in force. Deleting the row, or the membership, revokes it.
create table credentials (
  id              uuid primary key,
  created_at      timestamptz not null,
  kind            text not null,
  user_id         uuid not null references users deferrable initially deferred,
  organization_id uuid,
  workgroup_id    uuid,
  ceiling         text,
  parent_id       uuid references credentials on delete cascade deferrable initially deferred,
  name            text,
  secret_hash     text unique,
  expires_at      timestamptz,
  foreign key (organization_id, user_id) references user_roles (organization_id, id)
    on delete cascade deferrable initially deferred
);
create index on credentials (organization_id, user_id);
create index on credentials (user_id);
create index on credentials (parent_id);
create index on credentials (expires_at);

create table user_invitations (
  row_id          uuid primary key,
  organization_id uuid not null references organizations deferrable initially deferred,
  id              uuid not null,
  created_at      timestamptz not null,
  inviter_id      uuid not null references users deferrable initially deferred,
  email           text not null,
  first_name      text,
  last_name       text,
  role            text not null,
  expires_at      timestamptz not null,
  accepted        boolean not null,
  unique (organization_id, id)
);

-- Kept for any address that was tried, so that throttling does not tell which ones have an account.
create table failed_logins (
  email_hash     text primary key,
  failures       integer not null,
  last_failed_at timestamptz not null
);

create table token_keys (
  id     text primary key,
  sealed bytea not null
);

create table wallets (
  address   text primary key,
  user_id   uuid not null references users deferrable initially deferred,
  linked_at timestamptz not null
);
create index on wallets (user_id);

-- Messages that wallets have been asked to sign.
create table wallet_challenges (
  message_hash text primary key,
  address      text not null,
  expires_at   timestamptz not null
);
create index on wallet_challenges (expires_at);
