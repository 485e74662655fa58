import { Button, TextInput } from '@mantine/core';
import { MailPlus } from 'lucide-react';
import { useState } from 'react';
import { useHref } from 'react-router';
import { api, type Schemas } from '../api/client';
import { usePage } from '../api/queries';
import { renew, useMe, type Role } from '../api/session';
import { usePaging } from '../ui/address';
import { Confirm, FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows } from '../ui/Rows';
import { Secret } from '../ui/Secret';
import { Empty } from '../ui/states';
import { Status, wordsFor } from '../ui/Status';
import { Time } from '../ui/values';
import { RoleField } from './RoleField';

export function Users() {
  const me = useMe();
  const paging = usePaging();
  const users = usePage('/users', { query: paging.query });
  return (
    <>
      <Panel title="Users" flush>
        <PagedRows
          label="Users"
          query={users}
          paging={paging}
          keyOf={byId}
          columns={[
            { title: 'Email', cell: (row) => <b>{row.email}</b> },
            { title: 'Name', cell: (row) => row.name },
            { title: 'Role', cell: (row) => wordsFor(row.role ?? '') },
            { title: 'Account made', cell: (row) => <Time at={row.created_at} /> },
            { ...ACTIONS, cell: (user) => me.may('admin') && <UserActions user={user} /> },
          ]}
        />
      </Panel>
      <Invitations />
    </>
  );
}

function UserActions({ user }: { user: Schemas['UserView'] }) {
  const path = { id: useMe().organizationId, user_id: user.id };
  const route = '/organizations/{id}/users/{user_id}';
  // The user may be oneself, so the session is read again.
  const change = (form: Filled) =>
    api.put(route, { path, body: { role: form.text('role') as Role } }).then(renew);
  return (
    <>
      <FormDialog opener="Change role" title={user.email} look={SMALL} verb="Save" submit={change}>
        <RoleField current={user.role} />
      </FormDialog>
      <Confirm verb="Remove" what={user.email} act={() => api.delete(route, { path }).then(renew)}>
        Their tokens and API keys stop working at once.
      </Confirm>
    </>
  );
}

function Invitations() {
  const { organizationId: id, may } = useMe();
  const paging = usePaging('invitations', 10);
  const invitations = usePage('/organizations/{id}/invitations', {
    path: { id },
    query: paging.query,
  });
  const [token, show] = useState<string | null>();
  const joinPage = location.origin + useHref('/join');
  const invite = async (form: Filled) => {
    const email = form.text('email').toLowerCase();
    await api.post('/invitations', { body: { email, role: form.text('role') as Role } });
    const newest = await api.get('/organizations/{id}/invitations', { path: { id } });
    show(newest.find((each) => each.email === email)?.token);
  };
  const withdraw = (invitation_id: string) =>
    api.delete('/organizations/{id}/invitations/{invitation_id}', { path: { id, invitation_id } });
  return (
    <Panel
      title="Invitations"
      flush
      actions={
        may('admin') && (
          <FormDialog opener="Invite a user" look={{ size: 'xs' }} verb="Invite" submit={invite}>
            <TextInput name="email" label="Email" type="email" required data-autofocus />
            <RoleField />
          </FormDialog>
        )
      }
    >
      <PagedRows
        label="Invitations"
        query={invitations}
        paging={paging}
        keyOf={byId}
        columns={[
          { title: 'Email', cell: (row) => row.email },
          { title: 'Role', cell: (row) => wordsFor(row.role) },
          { title: 'Status', cell: (row) => <Status of={row.status} /> },
          { title: 'Expires', cell: (row) => <Time at={row.expires_at} /> },
          {
            ...ACTIONS,
            cell: (row) =>
              row.token && (
                <>
                  <Button {...SMALL} onClick={() => show(row.token)}>
                    Show link
                  </Button>
                  <Confirm verb="Withdraw" what="this invitation" act={() => withdraw(row.id)}>
                    Its link will stop working.
                  </Confirm>
                </>
              ),
          },
        ]}
        empty={<Empty icon={MailPlus} title="No invitations" />}
      />
      <Secret
        title="Invitation link"
        value={token && `${joinPage}#${token}`}
        close={() => show(null)}
      >
        The node sends no mail. Pass this link on; it lets your colleague choose a password.
      </Secret>
    </Panel>
  );
}
