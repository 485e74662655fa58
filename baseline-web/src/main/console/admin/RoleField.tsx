import { NativeSelect } from '@mantine/core';
import { useMe, type Role } from '../api/session';

const ROLES: { value: Role; label: string }[] = [
  { value: 'auditor', label: 'Auditor: reads everything, changes nothing' },
  { value: 'operator', label: 'Operator: designs, executes and approves' },
  { value: 'admin', label: 'Admin: also manages users and workgroups' },
];

/** Nobody can hand out more than they have. */
export function RoleField({ current }: { current?: Role | null }) {
  const { may } = useMe();
  return (
    <NativeSelect
      name="role"
      label="Role"
      data={ROLES.filter(({ value }) => may(value))}
      defaultValue={current ?? 'operator'}
    />
  );
}
