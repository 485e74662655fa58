alter table workgroup add column private_roster boolean not null default false;

-- The part of a private roster that the founder has shown to each member, with versions of its own.
create table shown_roster (
  organization_id uuid not null,
  workgroup_id uuid not null,
  member text not null,
  roster json not null,
  primary key (organization_id, workgroup_id, member)
);
