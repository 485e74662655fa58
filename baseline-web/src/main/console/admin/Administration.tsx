import { useMe } from '../api/session';
import { Sections } from '../ui/Sections';

export function Administration() {
  return (
    <Sections
      title="Administration"
      about="Who and what may act for your organization."
      sections={{
        users: 'Users',
        'api-keys': 'API keys',
        vault: 'Vault keys',
        systems: 'Systems of record',
        ...(useMe().may('admin') && { 'dead-letters': 'Dead letters' }),
      }}
    />
  );
}
