import { Checkbox, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { api } from '../api/client';
import { asObject } from '../api/json';
import { useGet } from '../api/queries';
import { Confirm, FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Loaded } from '../ui/states';
import { Facts } from '../ui/values';
import { flowFacts, FlowFields, flowIn } from './FlowFields';
import { createModel, useMappings } from './models';
import { pathOf, settingsOf, type Step, type Workflow } from './steps';

const STEP = '/workflows/{id}/worksteps/{stepId}';

export function AddStep({ workflow, added }: { workflow: Workflow; added: (step: Step) => void }) {
  const add = async (form: Filled) => {
    const body = await stepIn(form, workflow);
    const step = await api.post('/workflows/{id}/worksteps', { path: { id: workflow.id }, body });
    await setParticipants(step, form);
    added(step);
  };
  return (
    <FormDialog opener="Add a step" look={{ size: 'xs' }} verb="Add" submit={add}>
      <StepFields workflow={workflow} />
    </FormDialog>
  );
}

export function StepPanel(props: { workflow: Workflow; step: Step; editable: boolean }) {
  const { workflow, step, editable } = props;
  const { manual, repeatable } = settingsOf(step);
  const path = pathOf(step);
  const save = async (form: Filled) => {
    await api.put(STEP, { path, body: await stepIn(form, workflow, step) });
    await setParticipants(step, form);
  };
  return (
    <Panel
      title={`Step ${step.cardinality}: ${step.name}`}
      actions={
        editable && (
          <>
            <Confirm verb="Remove" what={step.name} act={() => api.delete(STEP, { path })}>
              Its rules go with it.
            </Confirm>
            <FormDialog opener="Edit step" look={SMALL} verb="Save" submit={save}>
              <StepFields workflow={workflow} step={step} />
            </FormDialog>
          </>
        )
      }
    >
      <Facts
        of={{
          About: step.description,
          ...(step.format === 1
            ? { Participants: step.participants.map(({ name }) => name).join(', ') }
            : flowFacts(step)),
          Approval: manual ? 'By hand, by each other participant' : 'Automatic, if the proof holds',
          'On chain':
            step.require_finality || step.ends ? 'As soon as it is agreed' : 'With a later step',
          Runs: repeatable ? 'Any number of times' : step.format === 1 ? 'Once' : undefined,
        }}
      />
    </Panel>
  );
}

function StepFields({ workflow, step }: { workflow: Workflow; step?: Step }) {
  const { modelId, manual, repeatable } = settingsOf(step);
  const places = (workflow.worksteps_count ?? 0) + (step ? 0 : 1);
  const workgroup = useGet('/workgroups/{id}', { path: { id: workflow.workgroup_id } });
  return (
    <>
      <Group wrap="nowrap">
        <TextInput
          name="name"
          label="Name"
          placeholder="order"
          defaultValue={step?.name}
          required
          data-autofocus
          flex={1}
        />
        <NativeSelect
          name="place"
          label="Place"
          defaultValue={step?.cardinality ?? places}
          data={Array.from({ length: places }, (_, i) => String(i + 1))}
        />
      </Group>
      <TextInput name="description" label="Description" defaultValue={step?.description ?? ''} />
      <Loaded query={useMappings(workflow)}>
        {(mappings) => (
          <NativeSelect name="model" label="Model" defaultValue={modelId}>
            <option value="">A new model</option>
            {mappings.flatMap(({ name, models }) =>
              models.map(({ id, type }) => (
                <option key={id} value={id}>
                  {type} ({name})
                </option>
              )),
            )}
          </NativeSelect>
        )}
      </Loaded>
      {workflow.format === 1 ? (
        <Loaded query={workgroup}>
          {({ participants }) => (
            <Checkbox.Group
              label="Participants"
              description="The others verify the proof, but never see the record."
              defaultValue={(step?.participants ?? participants).map(({ address }) => address)}
            >
              <Group mt="xs" style={{ gap: '10px 16px' }}>
                {participants.map(({ address, name }) => (
                  <Checkbox key={address} name="participants" value={address} label={name} />
                ))}
              </Group>
            </Checkbox.Group>
          )}
        </Loaded>
      ) : (
        <FlowFields workflow={workflow} step={step} />
      )}
      <Stack gap="xs" mt="xs">
        <Checkbox name="manual" label="Needs approval by hand" defaultChecked={manual} />
        <Checkbox
          name="finality"
          label="Goes on chain as soon as it is agreed"
          defaultChecked={step?.require_finality ?? true}
        />
        <Checkbox name="repeatable" label="May be repeated" defaultChecked={repeatable} />
      </Stack>
    </>
  );
}

async function stepIn(form: Filled, workflow: Workflow, old?: Step) {
  const name = form.text('name');
  return {
    name,
    description: form.optional('description'),
    cardinality: Number(form.text('place')),
    require_finality: form.checked('finality'),
    ...(workflow.format === 1 ? {} : flowIn(form, workflow, old)),
    metadata: {
      prover: { proving_scheme: 'groth16', curve: 'BLS12-381' },
      ...asObject(old?.metadata),
      mapping_model_id: form.optional('model') ?? (await createModel(workflow, name)),
      approval: form.checked('manual') ? 'manual' : undefined,
      repeatable: form.checked('repeatable'),
    },
  };
}

/** Sends only what differs, so a step that nobody was taken out of stays open to later members. */
async function setParticipants(step: Step, form: Filled) {
  if (step.format !== 1) {
    return;
  }
  const wanted = form.all('participants');
  const path = pathOf(step);
  const present = step.participants.map(({ address }) => address);
  for (const address of wanted.filter((each) => !present.includes(each))) {
    await api.post(`${STEP}/participants`, { path, body: { address } });
  }
  for (const address of present.filter((each) => !wanted.includes(each))) {
    await api.delete(`${STEP}/participants/{address}`, { path: { ...path, address } });
  }
}
