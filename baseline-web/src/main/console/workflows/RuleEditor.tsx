import { Button, Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useId, useState } from 'react';
import { api, type Answer, type Schemas } from '../api/client';
import { useAction, useRead } from '../api/queries';
import { SMALL } from '../ui/forms';
import { Notice, Problems } from '../ui/states';
import { count } from '../ui/values';
import classes from './Rules.module.css';
import type { Sample } from './SampleRecords';
import { pathOf, type Step } from './steps';

export type Rule = Schemas['ConstraintView'];

const RULES = '/workflows/{id}/worksteps/{stepId}/constraints';
type Check = Answer<'post', `${typeof RULES}/check`>;

/** What the node's own compiler makes of an expression, in place of a saved rule or beside them. */
export function useCheck(
  step: Step,
  expression: string,
  replaced: Rule | undefined,
  sample: Sample,
  check = step.format !== 1 &&
    (replaced?.check === true || replaced?.execution_requirement === false),
) {
  const body = { expression, constraint_id: replaced?.id, check, ...sample };
  return useRead(
    ['check', step.id, body],
    (signal) => api.post(`${RULES}/check`, { path: pathOf(step), body }, signal),
    { enabled: expression.trim() !== '', still: true },
  );
}

export function Verdict({ of: { error, holds, messages } }: { of: Check }) {
  if (error) {
    return <Notice tone="bad">{error.message}</Notice>;
  }
  if (holds) {
    return <Notice tone="good">Holds for the sample.</Notice>;
  }
  return messages.length > 0 && <Notice tone="waiting">{messages.join('; ')}</Notice>;
}

interface Props {
  step: Step;
  /** The saved rule that is being changed. */
  rule?: Rule;
  sample: Sample;
  text: string;
  type: (text: string) => void;
  finish: () => void;
}

export function RuleEditor({ step, rule, sample, text, type, finish }: Props) {
  const id = useId();
  const [settled] = useDebouncedValue(text, 250);
  const [finalityOnly, setFinalityOnly] = useState(rule?.execution_requirement === false);
  const [unproved, setUnproved] = useState(!!rule?.check);
  const [message, setMessage] = useState(rule?.message ?? '');
  // A rule for finality is evaluated in the clear too.
  const checking = useCheck(
    step,
    settled,
    rule,
    sample,
    step.format !== 1 && (unproved || finalityOnly),
  );
  const check = settled === text ? checking.data : undefined;
  const save = useAction(
    async () => {
      const path = pathOf(step);
      const body = {
        expression: text,
        execution_requirement: !finalityOnly,
        finality_requirement: finalityOnly,
        check: unproved && !finalityOnly,
        message,
      };
      await (rule
        ? api.put(`${RULES}/{constraintId}`, { path: { ...path, constraintId: rule.id }, body })
        : api.post(RULES, { path, body }));
      setMessage('');
      finish();
    },
    { inPlace: true },
  );
  return (
    <Stack gap="xs">
      <Text component="label" htmlFor={id} fw={560}>
        {rule ? 'Change the rule' : 'New rule'}
      </Text>
      <div className={classes.editor}>
        <Underlined text={text} column={check?.error?.column} />
        <textarea
          id={id}
          value={text}
          placeholder="quantity > 0 && total == quantity * unit_price"
          spellCheck={false}
          autoCapitalize="off"
          autoFocus={!!rule}
          aria-invalid={!!check?.error}
          onChange={({ target }) => {
            save.reset();
            type(target.value.replaceAll('\n', ' '));
          }}
        />
      </div>
      {step.format !== 1 && (
        <TextInput
          aria-label="Message"
          placeholder="What to tell a person whose record breaks it"
          value={message}
          onChange={({ target }) => setMessage(target.value)}
        />
      )}
      {check && <Verdict of={check} />}
      <Problems error={check?.error ? null : (save.error ?? checking.error)} />
      <Group gap="xs">
        <Checkbox
          size="xs"
          label="Only keeps a record off the chain"
          checked={finalityOnly}
          onChange={({ target }) => setFinalityOnly(target.checked)}
        />
        {step.format !== 1 && (
          <Checkbox
            size="xs"
            label="Checked, and not proved"
            checked={unproved || finalityOnly}
            disabled={finalityOnly}
            onChange={({ target }) => setUnproved(target.checked)}
          />
        )}
        <Text size="xs" c="dimmed" flex={1} ta="right">
          {check?.constraint_count && `${count(check.constraint_count)} constraints with this rule`}
        </Text>
        {rule && (
          <Button {...SMALL} onClick={finish}>
            Cancel
          </Button>
        )}
        <Button
          size="xs"
          disabled={!text.trim() || !!check?.error}
          loading={save.isPending}
          onClick={() => save.mutate()}
        >
          Save rule
        </Button>
      </Group>
    </Stack>
  );
}

/** Marks the word at a column. The compiler counts code points, from 1. */
function Underlined({ text, column }: { text: string; column?: number | null }) {
  const before = column
    ? Array.from(text)
        .slice(0, column - 1)
        .join('')
    : text;
  const rest = `${text.slice(before.length)} `;
  const word = column ? (/^(?:\w+|.)/u.exec(rest)?.[0] ?? '') : '';
  return (
    <pre aria-hidden>
      {before}
      {word && <mark>{word}</mark>}
      {rest.slice(word.length)}
    </pre>
  );
}
