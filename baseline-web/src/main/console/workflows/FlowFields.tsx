import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import { asObject } from '../api/json';
import type { Filled } from '../ui/forms';
import { useSteps, type Step, type Workflow } from './steps';

const POSTINGS = { adds: 'Adds to', sets: 'Sets' } as const;

/** The inputs for what only a step of format 2 says. */
export function FlowFields({ workflow, step }: { workflow: Workflow; step?: Step }) {
  const roles = workflow.roles ?? [];
  const names = useSteps(workflow.id).data?.map(({ name }) => name) ?? [];
  const entries = Object.keys({ ...asObject(workflow.ledger), ...step?.adds, ...step?.sets });
  return (
    <>
      <Choices name="by" label="Proposed by" offered={roles} chosen={step?.by} />
      <Choices
        name="roles"
        label="Seen by"
        description="If none is chosen, every role sees its records."
        offered={roles}
        chosen={step?.participant_roles}
      />
      <Choices
        name="after"
        label="May follow"
        description="If none is chosen, it follows the step above it."
        offered={['start', ...names]}
        chosen={step?.after}
      />
      <Group grow>
        <NativeSelect name="ends" label="Ends the instance" defaultValue={step?.ends ?? ''}>
          <option value="">If nothing follows</option>
          <option value="completed">As completed</option>
          <option value="cancelled">As cancelled</option>
        </NativeSelect>
        <TextInput
          name="within"
          label="Due within"
          placeholder="3d"
          defaultValue={step?.within ?? ''}
        />
      </Group>
      <TextInput name="key" label="The field with its own number" defaultValue={step?.key ?? ''} />
      <Checkbox
        name="unique"
        label="A proposer can use a number only once"
        defaultChecked={!!step?.unique}
      />
      <Checkbox
        name="token"
        label="The proposer can sell a final record as a token"
        defaultChecked={!!step?.token}
      />
      {entries.map((entry) => (
        <Group key={entry} grow>
          {(['adds', 'sets'] as const).map((kind) => (
            <TextInput
              key={kind}
              name={`${kind}.${entry}`}
              label={`${POSTINGS[kind]} ledger.${entry}`}
              className="mono"
              defaultValue={step?.[kind]?.[entry]?.replaceAll('\n', ' ')}
            />
          ))}
        </Group>
      ))}
    </>
  );
}

/** What is chosen is offered too, so that saving keeps a name that means nothing yet. */
function Choices(props: {
  name: string;
  label: string;
  description?: string;
  offered: string[];
  chosen?: string[] | null;
}) {
  const { name, label, description, offered } = props;
  const chosen = props.chosen ?? [];
  return (
    <Checkbox.Group label={label} description={description} defaultValue={chosen}>
      <Group mt="xs" style={{ gap: '10px 16px' }}>
        {[...new Set([...offered, ...chosen])].map((value) => (
          <Checkbox key={value} name={name} value={value} label={value} />
        ))}
      </Group>
    </Checkbox.Group>
  );
}

export function flowIn(form: Filled, workflow: Workflow, old?: Step) {
  const postings = (kind: keyof typeof POSTINGS) =>
    Object.fromEntries(
      Object.keys({ ...asObject(workflow.ledger), ...old?.[kind] }).flatMap((entry) => {
        const typed = form.optional(`${kind}.${entry}`);
        const before = old?.[kind]?.[entry];
        // An input has one line, and a line's end may close a comment.
        const unchanged = before?.replaceAll('\n', ' ').trim() === typed;
        return typed ? [[entry, (unchanged && before) || typed]] : [];
      }),
    );
  return {
    by: form.all('by'),
    participant_roles: form.all('roles'),
    after: form.all('after'),
    ends: form.text('ends'),
    within: form.text('within').trim(),
    key: form.text('key').trim(),
    unique: form.checked('unique'),
    token: form.checked('token'),
    adds: postings('adds'),
    sets: postings('sets'),
  };
}

export function flowFacts(step: Step) {
  const postings = Object.entries(POSTINGS).flatMap(([kind, verb]) =>
    Object.entries(step[kind as keyof typeof POSTINGS] ?? {}).map(
      ([entry, expression]) => [`${verb} ledger.${entry}`, expression] as const,
    ),
  );
  return {
    'Proposed by': step.by?.length ? step.by.join(' or ') : 'No role yet',
    'Seen by': step.participant_roles?.join(', ') ?? 'Every role',
    Follows: step.after?.join(', ') ?? (step.cardinality === 1 ? 'start' : 'The step above it'),
    'Ends the instance': step.ends,
    'Due within': step.within,
    'Its number': step.key && (step.unique ? `${step.key}, used once` : step.key),
    'Can be sold': step.token ? 'As a token, by its proposer' : undefined,
    ...Object.fromEntries(postings),
  };
}
