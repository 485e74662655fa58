-- The statuses of instances that a system is told of, beside the records.
alter table systems add column instance_statuses json not null default '[]';
