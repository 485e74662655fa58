import { Button, Group, TextInput } from '@mantine/core';
import { MailPlus } from 'lucide-react';
import { useState } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { useGet, usePage } from '../api/queries';
import { useMe } from '../api/session';
import { AttestationTerms } from '../claims/AttestationTerms';
import { usePaging } from '../ui/address';
import { Confirm, FormDialog, SECONDARY, SMALL, type Filled } from '../ui/forms';
import { Page, Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows, Rows } from '../ui/Rows';
import { Secret } from '../ui/Secret';
import { Empty, Loaded } from '../ui/states';
import { Status } from '../ui/Status';
import { Hash, Time } from '../ui/values';

type Workgroup = Schemas['WorkgroupView'];

export function WorkgroupPage() {
  const { id = '' } = useParams();
  const me = useMe();
  const rename = (form: Filled) =>
    api.put('/workgroups/{id}', {
      path: { id },
      body: { name: form.text('name'), description: form.text('description') },
    });
  return (
    <Loaded query={useGet('/workgroups/{id}', { path: { id } })}>
      {(workgroup) => (
        <Page
          title={workgroup.name}
          back={{ to: '/workgroups', label: 'Workgroups' }}
          badge={workgroup.member || <Status of="removed" />}
          about={workgroup.description}
          actions={
            me.may('operator') && (
              <FormDialog opener="Rename" look={SECONDARY} verb="Save" submit={rename}>
                <TextInput name="name" label="Name" defaultValue={workgroup.name} required />
                <TextInput
                  name="description"
                  label="Description"
                  defaultValue={workgroup.description ?? ''}
                />
              </FormDialog>
            )
          }
        >
          <Members workgroup={workgroup} />
          {workgroup.founder === me.address && <Invitations id={id} />}
          <AttestationTerms workgroupId={id} />
        </Page>
      )}
    </Loaded>
  );
}

function Members({ workgroup: { id, founder, participants } }: { workgroup: Workgroup }) {
  const me = useMe();
  const remove = (member: string) =>
    api.delete('/applications/{id}/organizations/{member}', { path: { id, member } });
  return (
    <Panel title="Members" flush>
      <Rows
        label="Members"
        rows={participants}
        keyOf={byId}
        columns={[
          {
            title: 'Organization',
            cell: ({ name, address }) => (
              <Group gap="xs">
                <b>{name}</b>
                {address === founder && <Status of="founder" />}
                {address === me.address && <Status of="you" tone="busy" />}
              </Group>
            ),
          },
          { title: 'Address', cell: (row) => <Hash of={row.address} label="address" /> },
          { title: 'Joined', cell: (row) => <Time at={row.created_at} /> },
          {
            ...ACTIONS,
            cell: ({ name, address }) =>
              me.may('admin') &&
              founder === me.address &&
              address !== founder && (
                <Confirm verb="Remove" what={name} act={() => remove(address)}>
                  It keeps the records that it has. The instances that it is a party to take no more
                  steps.
                </Confirm>
              ),
          },
        ]}
      />
    </Panel>
  );
}

function Invitations({ id }: { id: string }) {
  const admin = useMe().may('admin');
  const paging = usePaging();
  const invitations = usePage('/applications/{id}/invitations', {
    path: { id },
    query: paging.query,
  });
  const [token, show] = useState<string | null>();
  const invite = async (form: Filled) => {
    const email = form.text('email').toLowerCase();
    const body = { application_id: id, email, organization_name: form.optional('name') };
    await api.post('/invitations', { body });
    const newest = await api.get('/applications/{id}/invitations', { path: { id } });
    show(newest.find((each) => each.email === email)?.token);
  };
  const revoke = (invitationId: string) =>
    api.delete('/applications/{id}/invitations/{invitationId}', { path: { id, invitationId } });
  return (
    <Panel
      title="Invitations"
      flush
      actions={
        admin && (
          <FormDialog
            opener="Invite an organization"
            look={{ size: 'xs' }}
            verb="Invite"
            submit={invite}
          >
            <TextInput name="name" label="Organization" data-autofocus />
            <TextInput name="email" label="Email of your contact" type="email" required />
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
          { title: 'Organization', cell: (row) => row.organization_name },
          { title: 'Contact', cell: (row) => row.email },
          { title: 'Status', cell: (row) => <Status of={row.status} /> },
          { title: 'Made', cell: (row) => <Time at={row.created_at} /> },
          {
            ...ACTIONS,
            cell: (row) =>
              row.token && (
                <>
                  <Button {...SMALL} onClick={() => show(row.token)}>
                    Show
                  </Button>
                  <Confirm verb="Revoke" what="this invitation" act={() => revoke(row.id)}>
                    Nobody will be able to join with it.
                  </Confirm>
                </>
              ),
          },
        ]}
        empty={<Empty icon={MailPlus} title="You have invited nobody yet" />}
      />
      <Secret title="Invitation" value={token} close={() => show(null)}>
        The node sends no mail. Pass this on in private: it admits whoever presents it first.
      </Secret>
    </Panel>
  );
}
