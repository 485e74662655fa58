-- Instances of workflows of format 2. "casting" says who plays which role, and is null in format 1.
-- "wake_at" is when a deadline or a period of notice next needs looking at.
alter table instance
  add column casting json,
  add column due_at timestamptz,
  add column wake_at timestamptz;
create index on instance (wake_at) where wake_at is not null;
create index on instance ((state ->> 'signers_digest')) where casting is not null;

-- "claims" has a digest for each value in the record that may be used only once, and "ledger" the
-- entries that the record changed.
alter table execution
  add column builds_on integer,
  add column instance_key text,
  add column claims text[],
  add column ledger json,
  add column process json;
create index on execution using hash (instance_key) where instance_key is not null;

alter table signed_attempt
  add column builds_on integer,
  add column instance_key text,
  add column claims text[],
  add column ledger json,
  add column process json;
create index on signed_attempt using gin (claims) where claims is not null;
