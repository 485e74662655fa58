import { TextInput } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client';
import { usePage } from '../api/queries';
import { useMe, type Role } from '../api/session';
import { usePaging } from '../ui/address';
import { Confirm, FormDialog, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows } from '../ui/Rows';
import { Secret } from '../ui/Secret';
import { Empty } from '../ui/states';
import { wordsFor } from '../ui/Status';
import { Time } from '../ui/values';
import { RoleField } from './RoleField';

export function ApiKeys() {
  const me = useMe();
  const paging = usePaging();
  const keys = usePage('/api_keys', { query: paging.query });
  const [secret, show] = useState<string | null>();
  const issue = async (form: Filled) => {
    const body = { name: form.text('name'), role: form.text('role') as Role };
    show((await api.post('/api_keys', { body })).key);
  };
  return (
    <Panel
      title="API keys"
      flush
      actions={
        me.may('operator') && (
          <FormDialog opener="New API key" look={{ size: 'xs' }} verb="Create" submit={issue}>
            <TextInput
              name="name"
              label="Name"
              placeholder="ERP integration"
              required
              data-autofocus
            />
            <RoleField />
          </FormDialog>
        )
      }
    >
      <PagedRows
        label="API keys"
        query={keys}
        paging={paging}
        keyOf={byId}
        columns={[
          { title: 'Name', cell: (row) => <b>{row.name}</b> },
          { title: 'Role', cell: (row) => wordsFor(row.role ?? '') },
          { title: 'Made', cell: (row) => <Time at={row.created_at} /> },
          {
            ...ACTIONS,
            cell: ({ id, name, user_id }) =>
              (me.may('admin') || user_id === me.userId) && (
                <Confirm
                  verb="Revoke"
                  what={name ?? 'this key'}
                  act={() => api.delete('/api_keys/{id}', { path: { id } })}
                >
                  Programs that use it are refused from their next request.
                </Confirm>
              ),
          },
        ]}
        empty={
          <Empty icon={KeyRound} title="No API keys">
            A program sends its key in the header X-API-Key.
          </Empty>
        }
      />
      <Secret title="API key" value={secret} close={() => show(null)}>
        Copy it now. The node keeps only its hash, and cannot show it again.
      </Secret>
    </Panel>
  );
}
