import { Text } from '@mantine/core';
import { useRef, useState } from 'react';
import { api } from '../api/client';
import { asObject } from '../api/json';
import { joined } from '../api/queries';
import { useMe } from '../api/session';
import { Dialog, Form } from '../ui/forms';
import { Loaded } from '../ui/states';
import { useDeployedModel, type Field } from '../workflows/models';
import { pathOf, useWorkflow, type Step } from '../workflows/steps';
import { entriesFor, recordOf } from './record';
import { RecordFields } from './RecordFields';
import { isAgreed, type Run } from './run';

interface Props {
  run: Run;
  step: Step;
}

/** The dialog outlives its button, so another party's proposal takes no half-filled form away. */
export function Execute({ run, step }: Props) {
  const look = {
    display: run.nextSteps(useMe().address ?? '').includes(step) ? undefined : 'none',
  };
  return (
    <Dialog opener={`Execute ${step.name}`} look={look} wide>
      {(close) =>
        run.hasRoles ? (
          <WithKey run={run} step={step} close={close} />
        ) : (
          <WithModel run={run} step={step} close={close} />
        )
      }
    </Dialog>
  );
}

/** In format 2 a refused record is mended and the opening one amended. Any other starts afresh. */
function WithKey(props: Props & { close: () => void }) {
  const { run, step } = props;
  const both = joined(
    useDeployedModel(step),
    useWorkflow(run.instance.workflow_id ?? ''),
    ({ fields }, { key }) => ({ fields, key }),
  );
  const last = run.executionsOf(step).at(-1);
  const opens = run.executions.find(isAgreed)?.workstep_id === step.id;
  const earlier = last && (opens || !isAgreed(last)) ? last.record : undefined;
  return (
    <Loaded query={both}>
      {({ fields, key }) => (
        <RecordForm
          {...props}
          fields={fields}
          start={earlier ?? (key ? { [key]: run.instance.instance_key } : {})}
        />
      )}
    </Loaded>
  );
}

function WithModel(props: Props & { close: () => void }) {
  const { run, step } = props;
  return (
    <Loaded query={useDeployedModel(step)}>
      {({ fields, primary_key }) => {
        const key = primary_key ?? fields.find((field) => field.primary_key)?.name ?? '';
        const known = asObject(run.executions.findLast(({ record }) => record)?.record)[key];
        // The step's last record is mended or carried on; a first one starts with just its key.
        const start = run.executionsOf(step).at(-1)?.record ?? (known ? { [key]: known } : {});
        return <RecordForm {...props} fields={fields} start={start} />;
      }}
    </Loaded>
  );
}

function RecordForm(props: Props & { fields: Field[]; start: unknown; close: () => void }) {
  const { run, step, fields, start, close } = props;
  const [entries, setEntries] = useState(() => entriesFor(fields, start));
  // Sending the same record again after a lost answer must not execute the step twice.
  const attempt = useRef({ entries, key: '' });
  const execute = () => {
    if (attempt.current.entries !== entries || !attempt.current.key) {
      attempt.current = { entries, key: crypto.getRandomValues(new Uint32Array(4)).join('-') };
    }
    return api.post('/workflows/{id}/worksteps/{stepId}/execute', {
      path: pathOf(step),
      header: { 'Idempotency-Key': attempt.current.key },
      body: { object: recordOf(fields, entries) },
    });
  };
  return (
    <Form verb="Prove and propose" submit={execute} close={close}>
      <Text c="dimmed">
        The record goes to {step.participants.map(({ name }) => name).join(', ')}. The chain gets
        only a commitment and a proof.
      </Text>
      <RecordFields fields={fields} value={entries} change={setEntries} uploads={run.hasRoles} />
    </Form>
  );
}
