import { Button, NativeSelect, Text, TextInput } from '@mantine/core';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useAction, useGet } from '../api/queries';
import { OpeningFields, useStart } from '../instances/Start';
import { Confirm, FormDialog, SECONDARY, type Filled } from '../ui/forms';
import { wordsFor } from '../ui/Status';
import { titleOf, type Workflow } from './steps';

export function HeadingFields({ name, version, description }: Partial<Workflow>) {
  return (
    <>
      <TextInput name="name" label="Name" defaultValue={name} required data-autofocus />
      <TextInput name="version" label="Version" defaultValue={version ?? ''} required />
      <TextInput name="description" label="Description" defaultValue={description ?? ''} />
    </>
  );
}

export const headingIn = (form: Filled) => ({
  name: form.text('name'),
  version: form.text('version'),
  description: form.text('description'),
});

export function Versions({ id }: { id: string }) {
  const navigate = useNavigate();
  const versions = useGet('/workflows/{id}/versions', { path: { id } }).data ?? [];
  return (
    versions.length > 1 && (
      <NativeSelect
        aria-label="Version"
        value={id}
        onChange={(event) => void navigate(`/workflows/${event.target.value}`)}
        data={versions.map(({ workflow_id, version, status }) => ({
          value: workflow_id,
          label: `${version ?? 'No version'} · ${wordsFor(status)}`,
        }))}
      />
    )
  );
}

export function DraftActions({ workflow }: { workflow: Workflow }) {
  const navigate = useNavigate();
  const path = { id: workflow.id };
  const remove = async () => {
    await api.delete('/workflows/{id}', { path });
    await navigate('/workflows', { flushSync: true });
  };
  return (
    <>
      <Confirm verb="Delete" what={titleOf(workflow)} look={SECONDARY} act={remove}>
        The draft goes, with its steps and rules. Its models stay.
      </Confirm>
      <FormDialog
        opener="Rename"
        look={SECONDARY}
        verb="Save"
        submit={(form) => api.put('/workflows/{id}', { path, body: headingIn(form) })}
      >
        <HeadingFields {...workflow} />
      </FormDialog>
      <FormDialog
        opener="Deploy"
        title={`Deploy ${titleOf(workflow)}?`}
        verb="Deploy"
        submit={() => api.post('/workflows/{id}/deploy', { path })}
      >
        <Text>
          Its rules become circuits, every member checks them, and its contracts go on chain. From
          then on, only a new version can change it.
        </Text>
      </FormDialog>
    </>
  );
}

export function DeployedActions({ workflow }: { workflow: Workflow }) {
  const navigate = useNavigate();
  const open = useStart();
  const start = useAction(() => open(workflow));
  const path = { id: workflow.id };
  const deprecate = () => api.put('/workflows/{id}', { path, body: { status: 'deprecated' } });
  const version = async (form: Filled) => {
    const draft = await api.post('/workflows/{id}/versions', { path, body: headingIn(form) });
    await navigate(`/workflows/${draft.id}`);
  };
  const next = workflow.version?.replace(/\.(\d+)\.\d+.*/, (_, minor) => `.${Number(minor) + 1}.0`);
  return (
    <>
      <Confirm verb="Deprecate" what={titleOf(workflow)} look={SECONDARY} act={deprecate}>
        No member can start an instance of it any more. Those that run will finish.
      </Confirm>
      <FormDialog opener="New version" look={SECONDARY} verb="Create draft" submit={version}>
        <HeadingFields {...workflow} version={next} />
      </FormDialog>
      {workflow.roles ? (
        <FormDialog opener="Start an instance" verb="Start" submit={(form) => open(workflow, form)}>
          <OpeningFields workflow={workflow} />
        </FormDialog>
      ) : (
        <Button loading={start.isPending} onClick={() => start.mutate()}>
          Start an instance
        </Button>
      )}
    </>
  );
}
