import { NativeSelect } from '@mantine/core';
import { ALL, useGet } from '../api/queries';

export const useWorkgroups = () => useGet('/workgroups', { query: ALL });

/** A form's choice among the workgroups that the organization is still in. */
export function WorkgroupField() {
  const own = useWorkgroups().data?.filter(({ member }) => member);
  return (
    <NativeSelect
      name="workgroup"
      label="Workgroup"
      required
      description={own?.length === 0 && 'Found or join a workgroup first.'}
      data={own?.map(({ id, name }) => ({ value: id, label: name })) ?? []}
    />
  );
}
