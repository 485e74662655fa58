-- A file that a record names. "origin" is the record's proposer: the same bytes from another one
-- are another row, so that naming a hash gives no one a file. The id is a hash of the next four.
create table attachment (
  id uuid primary key,
  organization_id uuid not null,
  origin text not null,
  sha256 text not null,
  size bigint not null,
  -- All of it is here, and matches its hash.
  complete boolean not null default false,
  -- The organization has submitted or signed a record that names it.
  kept boolean not null default false,
  named_at timestamptz not null,
  -- Since when it counts towards its origin's quota.
  charged_at timestamptz,
  -- Who is being asked for it, in the name of which execution, and when that last got anywhere.
  source text,
  instance_id uuid,
  execution_id uuid,
  advanced_at timestamptz
);
create index on attachment (organization_id, sha256);
create index on attachment (organization_id, origin, charged_at) where charged_at is not null;
create index on attachment (named_at) where not kept;

create table attachment_piece (
  attachment_id uuid not null references attachment on delete cascade,
  position integer not null,
  bytes bytea not null,
  primary key (attachment_id, position)
);

-- How often a partner has lately been sent a part of a file.
create table attachment_sending (
  attachment_id uuid not null references attachment on delete cascade,
  recipient text not null,
  part integer not null,
  times integer not null,
  first_at timestamptz not null,
  primary key (attachment_id, recipient, part)
);

-- The files that an execution waits for, or needs until it is signed.
create table execution_attachment (
  organization_id uuid not null,
  instance_id uuid not null,
  execution_id uuid not null,
  attachment_id uuid not null references attachment on delete cascade,
  primary key (organization_id, instance_id, execution_id, attachment_id)
);
create index on execution_attachment (attachment_id);
