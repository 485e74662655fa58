-- Answers to requests that carried an Idempotency-Key. They may hold credentials, so they are sealed.
create table idempotent_requests (
  id         uuid primary key,
  sealed     bytea not null,
  created_at timestamptz not null
);
create index on idempotent_requests (created_at);
