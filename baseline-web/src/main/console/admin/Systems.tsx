import { Checkbox, Group, TextInput } from '@mantine/core';
import { Plug, Users } from 'lucide-react';
import { useState } from 'react';
import { api, type Schemas } from '../api/client';
import { ALL, useGet } from '../api/queries';
import { useMe } from '../api/session';
import { Confirm, FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, Rows } from '../ui/Rows';
import { Secret } from '../ui/Secret';
import { Empty, Loaded } from '../ui/states';
import { wordsFor } from '../ui/Status';
import { useWorkgroups } from '../workgroups/workgroups';

type System = Schemas['SystemView'];

const STATUSES = ['overdue', 'cancelled', 'terminated'] as const;

export function Systems() {
  return (
    <Loaded query={useWorkgroups()}>
      {(workgroups) =>
        workgroups.length === 0 ? (
          <Panel>
            <Empty icon={Users} title="You are in no workgroup yet">
              A system of record is connected to a workgroup, and gets the records that are agreed
              there.
            </Empty>
          </Panel>
        ) : (
          workgroups.map(({ id, name }) => <Connected key={id} workgroupId={id} name={name} />)
        )
      }
    </Loaded>
  );
}

function Connected({ workgroupId, name }: { workgroupId: string; name: string }) {
  const admin = useMe().may('admin');
  const systems = useGet('/workgroups/{workgroupId}/systems', {
    path: { workgroupId },
    query: ALL,
  });
  const [secret, show] = useState<string | null>();
  const connect = async (form: Filled) => {
    const body = { ...detailsIn(form), type: 'webhook' };
    if (form.checked('try')) {
      await api.post('/systems/reachability', { body });
    }
    const path = { workgroupId };
    show((await api.post('/workgroups/{workgroupId}/systems', { path, body })).signing_secret);
  };
  return (
    <Panel
      title={name}
      flush
      actions={
        admin && (
          <FormDialog
            opener="Connect a system"
            look={{ size: 'xs' }}
            verb="Connect"
            submit={connect}
          >
            <Details />
            <Checkbox name="try" label="Check first that it answers" defaultChecked />
          </FormDialog>
        )
      }
    >
      <Loaded query={systems}>
        {(rows) => (
          <Rows
            label={`Systems in ${name}`}
            rows={rows}
            keyOf={byId}
            columns={[
              { title: 'Name', cell: (row) => <b>{row.name}</b> },
              { title: 'Kind', cell: (row) => wordsFor(row.type) },
              {
                title: 'Address',
                cell: (row) => row.location ?? row.endpoint_url + (row.path ?? ''),
              },
              { title: 'Login', cell: (row) => wordsFor(row.auth.method) },
              { ...ACTIONS, cell: (system) => admin && <SystemActions system={system} /> },
            ]}
            empty={
              <Empty icon={Plug} title="No system is connected">
                A connected system gets each agreed record as a signed webhook.
              </Empty>
            }
          />
        )}
      </Loaded>
      <Secret title="Signing secret" value={secret} close={() => show(null)}>
        The system checks each delivery's signature with this. It is shown only now.
      </Secret>
    </Panel>
  );
}

function SystemActions({ system }: { system: System }) {
  const route = '/workgroups/{workgroupId}/systems/{id}';
  const path = { workgroupId: system.workgroup_id, id: system.id };
  const change = (form: Filled) => api.put(route, { path, body: detailsIn(form) });
  return (
    <>
      {system.type === 'webhook' && (
        <FormDialog opener="Edit" title={system.name} look={SMALL} verb="Save" submit={change}>
          <Details of={system} />
        </FormDialog>
      )}
      <Confirm verb="Remove" what={system.name} act={() => api.delete(route, { path })}>
        The records that it has yet to take will not be delivered.
      </Confirm>
    </>
  );
}

function Details({ of }: { of?: System }) {
  return (
    <>
      <TextInput name="name" label="Name" defaultValue={of?.name} required data-autofocus />
      <TextInput
        name="url"
        label="Address"
        type="url"
        placeholder="https://erp.example/baseline"
        defaultValue={of?.endpoint_url}
        required
      />
      <TextInput
        name="token"
        label="Bearer token"
        description={
          of ? 'Leave the login empty to keep it.' : 'Or a user name and password, or neither.'
        }
        type="password"
        autoComplete="off"
      />
      <Group grow>
        <TextInput name="username" label="User name" autoComplete="off" />
        <TextInput name="password" label="Password" type="password" autoComplete="off" />
      </Group>
      {STATUSES.map((status) => (
        <Checkbox
          key={status}
          name="status"
          value={status}
          label={`Tell it when an instance is ${status}`}
          defaultChecked={of?.instance_statuses.includes(status)}
        />
      ))}
    </>
  );
}

function detailsIn(form: Filled): Schemas['SystemRequest'] {
  return {
    name: form.text('name'),
    endpoint_url: form.text('url'),
    instance_statuses: form.all('status'),
    auth: {
      token: form.text('token'),
      username: form.text('username'),
      password: form.text('password'),
    },
  };
}
