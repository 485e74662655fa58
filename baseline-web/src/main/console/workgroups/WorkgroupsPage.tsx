import { Textarea, TextInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { Users } from 'lucide-react';
import { useNavigate } from 'react-router';
import { api, send } from '../api/client';
import { usePage } from '../api/queries';
import { useMe } from '../api/session';
import { usePaging } from '../ui/address';
import { FormDialog, SECONDARY, type Filled } from '../ui/forms';
import { Page, Panel } from '../ui/Page';
import { byId, PagedRows } from '../ui/Rows';
import { Empty } from '../ui/states';
import { Status } from '../ui/Status';
import { Time, To } from '../ui/values';

export function WorkgroupsPage() {
  const me = useMe();
  const paging = usePaging();
  const workgroups = usePage('/workgroups', { query: paging.query });
  return (
    <Page
      title="Workgroups"
      about="The organizations that you baseline records with."
      actions={me.may('admin') && <Beginnings />}
    >
      <Panel flush>
        <PagedRows
          label="Workgroups"
          query={workgroups}
          paging={paging}
          keyOf={byId}
          columns={[
            { title: 'Name', cell: (row) => <To page={row.id}>{row.name}</To> },
            {
              title: 'Members',
              cell: (row) => row.participants.map(({ name }) => name).join(', '),
            },
            {
              title: 'You are',
              cell: ({ member, founder }) => (
                <Status of={founder === me.address ? 'founder' : member ? 'member' : 'removed'} />
              ),
            },
            { title: 'Since', cell: (row) => <Time at={row.created_at} /> },
          ]}
          empty={
            <Empty icon={Users} title="You are in no workgroup yet">
              An admin can found one, or accept the invitation of another organization.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}

function Beginnings() {
  const navigate = useNavigate();
  const found = async (form: Filled) => {
    const body = { name: form.text('name'), description: form.optional('description') };
    await navigate((await api.post('/workgroups', { body }))?.id ?? '');
  };
  const join = async (form: Filled) => {
    const { status } = await send('post', '/workgroups', {
      body: { token: form.optional('token') },
    });
    notifications.show({
      message:
        status === 202
          ? "The founder's node has not answered yet. The workgroup will appear when it does."
          : 'You have joined the workgroup.',
    });
  };
  return (
    <>
      <FormDialog opener="Accept an invitation" look={SECONDARY} verb="Join" submit={join}>
        <Textarea
          name="token"
          label="Invitation"
          description="Paste what the workgroup's founder sent you."
          rows={6}
          required
          data-autofocus
        />
      </FormDialog>
      <FormDialog opener="New workgroup" verb="Create" submit={found}>
        <TextInput name="name" label="Name" required data-autofocus />
        <TextInput name="description" label="Description" />
      </FormDialog>
    </>
  );
}
