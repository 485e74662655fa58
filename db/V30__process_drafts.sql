-- Null in both for a workflow of format 1.
alter table workflow add column process json;
alter table workstep add column flow json;
