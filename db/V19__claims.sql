-- Ids of type uuid in these tables are derived from the organization and the content's hash.
create table claims (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  body text not null,
  status text not null,
  vo_id text,
  failure_code text,
  failure text,
  unique (organization_id, id)
);
create index claims_by_status on claims (organization_id, status);

create table verification_objects (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  vo_id text not null,
  claim_id text not null,
  predicate text not null,
  subject_id text not null,
  subject_address text not null,
  chain text not null,
  chain_id bigint not null,
  block_from bigint not null,
  block_to bigint not null,
  qualification text not null,
  -- What vo_id covers, as JSON. It names the engine's version, which is also its format's.
  content text not null,
  -- The addresses of the members who were asked to replay it, as JSON.
  asked text not null,
  verdicts text not null,
  anchoring text not null,
  anchoring_status text not null,
  -- The objects with one root are a batch.
  root text,
  anchored_in bigint,
  unique (organization_id, id)
);
create index objects_by_age on verification_objects (organization_id, created_at, vo_id);
create index objects_by_claim on verification_objects (organization_id, claim_id);
create index objects_by_root on verification_objects (root);
create index objects_by_anchor on verification_objects (anchored_in);
create index objects_by_status on verification_objects (anchoring_status);

create table claim_evidence (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  units text not null,
  graph text not null,
  unique (organization_id, id)
);

-- Its id is the workgroup's.
create table attestation_policies (
  row_id uuid primary key,
  organization_id uuid not null,
  id uuid not null,
  created_at timestamptz not null,
  shares boolean not null,
  attests boolean not null,
  unique (organization_id, id)
);
