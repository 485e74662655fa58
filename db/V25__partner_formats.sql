-- What each partner's registry entry last said that its node knows. "revision" is the entry's.
create table partner_formats (
  organization_id uuid not null,
  partner text not null,
  revision bigint not null,
  formats text not null,
  primary key (organization_id, partner)
);
