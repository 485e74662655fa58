import { Fieldset, Stack, Text } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useRef, useState } from 'react';
import type { JsonObject } from '../api/json';
import { recordOf, type Entries } from '../instances/record';
import { RecordFields } from '../instances/RecordFields';
import { Panel } from '../ui/Page';
import { modelOf, useDeployedModel, useMappings, type Field } from './models';
import { identifierOf, type Step, type Workflow } from './steps';

export interface Sample {
  record?: JsonObject;
  previous?: JsonObject;
  steps?: Record<string, JsonObject>;
}

interface Props {
  workflow: Workflow;
  step: Step;
  /** The earlier steps that its rules read. */
  read: Step[];
  previous: boolean;
  change: (sample: Sample) => void;
}

/** Records to try the rules on: the step's own, and each other one that they read. */
export function SampleRecords({ workflow, step, read, previous, change }: Props) {
  const sample = useRef<Sample>({});
  const report = useDebouncedCallback(change, 250);
  const update = (part: Sample) => {
    sample.current = {
      ...sample.current,
      ...part,
      steps: { ...sample.current.steps, ...part.steps },
    };
    report(sample.current);
  };
  return (
    <Panel title="Try the rules on a sample">
      <Stack gap="sm">
        <One workflow={workflow} step={step} change={(record) => update({ record })} />
        {previous && (
          <Fieldset legend="previous" p="sm">
            <One
              workflow={workflow}
              step={step}
              change={(record) => update({ previous: record })}
            />
          </Fieldset>
        )}
        {read.map((earlier) => (
          <Fieldset key={earlier.id} legend={`steps.${identifierOf(earlier)}`} p="sm">
            <One
              workflow={workflow}
              step={earlier}
              change={(record) => update({ steps: { [earlier.name]: record } })}
            />
          </Fieldset>
        ))}
      </Stack>
    </Panel>
  );
}

function One(props: { workflow: Workflow; step: Step; change: (record: JsonObject) => void }) {
  const fields = useFields(props.workflow, props.step);
  const [entries, setEntries] = useState<Entries>({});
  if (fields.length === 0) {
    return (
      <Text c="dimmed">Once the model has fields, fill them in here to see which rules hold.</Text>
    );
  }
  const change = (next: Entries) => {
    setEntries(next);
    props.change(recordOf(fields, next));
  };
  return <RecordFields fields={fields} value={entries} change={change} />;
}

function useFields(workflow: Workflow, step: Step): Field[] {
  const mappings = useMappings(workflow).data ?? [];
  const deployed = useDeployedModel(step, !!workflow.shield);
  return (workflow.shield ? deployed.data : modelOf(step, mappings)?.model)?.fields ?? [];
}
