-- The attributes by which an import last told the type's entities apart.
alter table entity_type add column import_key json not null default '[]';

-- Pages are cut by age, so that a new entity shifts none of them.
-- The type leads, so that no plan for one id mistakes this index for the primary key.
create index entity_by_age on entity (type_id, organization_id, created_at, id);
drop index entity_type_id_organization_id_id_idx;
