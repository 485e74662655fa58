-- Who a user is at an OpenID Connect provider. An address can change hands; a subject cannot.
create table provider_links (
  issuer  text not null,
  subject text not null,
  user_id uuid not null references users deferrable initially deferred,
  primary key (issuer, subject),
  unique (issuer, user_id)
);
