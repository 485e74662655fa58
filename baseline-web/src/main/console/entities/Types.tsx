import { NativeSelect, TextInput } from '@mantine/core';
import { Boxes } from 'lucide-react';
import { api } from '../api/client';
import { joined } from '../api/queries';
import { useMe } from '../api/session';
import { Confirm, FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, Rows } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { Quiet, To } from '../ui/values';
import { useDeployedSteps } from '../workflows/steps';
import { useStyles, useTypes, type EntityType } from './entity';

export function Types() {
  const { may } = useMe();
  const deployed = useDeployedSteps();
  const steps = deployed.data ?? [];
  const styles = useStyles().data?.Items;
  const create = (form: Filled) =>
    api.post('/entitytypes', {
      body: { ...typeIn(form), ID: form.optional('id'), 'Workstep.ID': form.optional('step') },
    });
  return (
    <Panel
      title="Entity types"
      flush
      actions={
        may('operator') && (
          <FormDialog opener="New type" look={{ size: 'xs' }} verb="Create" submit={create}>
            <TypeFields />
            <TextInput name="id" label="ID" description="Made up if left empty." />
            <NativeSelect
              name="step"
              label="Bound to a step"
              description="Each agreed record of the step then becomes an entity, with its history."
              data={[
                { value: '', label: 'Not bound' },
                ...steps.map(({ step, label }) => ({ value: step.id, label })),
              ]}
            />
          </FormDialog>
        )
      }
    >
      <Loaded query={joined(useTypes(), deployed, (types) => types)}>
        {({ Items }) => (
          <Rows
            label="Entity types"
            rows={Items}
            keyOf={({ ID }) => ID}
            columns={[
              {
                title: 'Name',
                cell: ({ ID, Name }) => (
                  <To page={`../explore?type=${encodeURIComponent(ID)}`}>{Name}</To>
                ),
              },
              { title: 'ID', cell: ({ ID }) => <span className="mono">{ID}</span> },
              {
                title: 'Bound to',
                cell: (type) =>
                  steps.find(({ step }) => step.id === type['Workstep.ID'])?.label ?? (
                    <Quiet>–</Quiet>
                  ),
              },
              {
                title: 'Style',
                cell: (type) =>
                  styles?.find(({ ID }) => ID === type['DisplaySetting.ID'])?.Name ?? (
                    <Quiet>Plain</Quiet>
                  ),
              },
              { ...ACTIONS, cell: (type) => may('operator') && <TypeActions type={type} /> },
            ]}
            empty={<Empty icon={Boxes} title="No entity types yet" />}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function TypeActions({ type }: { type: EntityType }) {
  const path = { id: type.ID };
  const query = { WithEntities: useMe().may('admin') };
  return (
    <>
      <FormDialog
        opener="Edit"
        title={type.Name}
        look={SMALL}
        verb="Save"
        submit={(form) => api.post('/entitytypes/{id}', { path, body: typeIn(form) })}
      >
        <TypeFields of={type} />
      </FormDialog>
      <Confirm
        verb="Delete"
        what={type.Name}
        act={() => api.delete('/entitytypes/{id}', { path, query })}
      >
        All its entities and their history go with it. Only an admin can delete a type that has any.
      </Confirm>
    </>
  );
}

function TypeFields({ of }: { of?: EntityType }) {
  const styles = useStyles().data?.Items ?? [];
  return (
    <>
      <TextInput name="name" label="Name" defaultValue={of?.Name} required data-autofocus />
      <NativeSelect
        name="style"
        label="Usual style"
        defaultValue={of?.['DisplaySetting.ID'] ?? 0}
        data={[{ ID: 0, Name: 'Plain' }, ...styles].map(({ ID, Name }) => ({
          value: String(ID),
          label: Name,
        }))}
      />
    </>
  );
}

const typeIn = (form: Filled) => ({
  Name: form.text('name'),
  'DisplaySetting.ID': Number(form.text('style')),
});
