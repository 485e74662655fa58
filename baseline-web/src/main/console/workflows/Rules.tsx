import { Box, Button, Group, Stack, Text } from '@mantine/core';
import { Scale } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client';
import { Confirm, SMALL } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Empty } from '../ui/states';
import { Status } from '../ui/Status';
import { count } from '../ui/values';
import { RuleEditor, useCheck, Verdict, type Rule } from './RuleEditor';
import classes from './Rules.module.css';
import { SampleRecords, type Sample } from './SampleRecords';
import { pathOf, reads, type Step, type Workflow } from './steps';

interface Props {
  workflow: Workflow;
  step: Step;
  earlier: Step[];
  rules: Rule[];
  editable: boolean;
}

export function Rules({ workflow, step, earlier, rules, editable }: Props) {
  const [editing, setEditing] = useState<Rule>();
  const [typed, setTyped] = useState('');
  const [sample, setSample] = useState<Sample>({});
  const all = [typed, ...rules.map(({ expression }) => expression)].join(' ');
  const size = useCheck(step, rules[0]?.expression ?? '', rules[0], {}).data?.constraint_count;
  const edit = (rule?: Rule) => {
    setEditing(rule);
    setTyped(rule?.expression ?? '');
  };
  return (
    <Stack>
      <Panel
        title="Rules"
        flush
        actions={size && <Text c="dimmed">Circuit of {count(size)} constraints</Text>}
      >
        {rules.map((rule) =>
          rule.id === editing?.id ? null : (
            <Saved
              key={rule.id}
              step={step}
              rule={rule}
              sample={sample}
              edit={editable ? edit : undefined}
            />
          ),
        )}
        {editable ? (
          <Box p="md">
            <RuleEditor
              key={editing?.id}
              step={step}
              rule={editing}
              sample={sample}
              text={typed}
              type={setTyped}
              finish={() => edit()}
            />
          </Box>
        ) : (
          rules.length === 0 && (
            <Empty icon={Scale} title="No rules">
              Any record that fits the model is accepted.
            </Empty>
          )
        )}
      </Panel>
      <SampleRecords
        workflow={workflow}
        step={step}
        read={earlier.filter((each) => reads(all, each))}
        previous={/\bprevious\b/.test(all)}
        change={setSample}
      />
    </Stack>
  );
}

function Saved(props: { step: Step; rule: Rule; sample: Sample; edit?: (rule: Rule) => void }) {
  const { step, rule, sample, edit } = props;
  const check = useCheck(step, rule.expression, rule, sample).data;
  const remove = () =>
    api.delete('/workflows/{id}/worksteps/{stepId}/constraints/{constraintId}', {
      path: { ...pathOf(step), constraintId: rule.id },
    });
  return (
    <Stack className={classes.rule} gap={6}>
      <Group gap="xs">
        <Box flex="1 1 200px">
          <code className="mono">{rule.expression}</code>
          <Text size="xs" c="dimmed">
            {rule.message ?? rule.description}
          </Text>
        </Box>
        {rule.execution_requirement || <Status of="for finality only" />}
        {rule.check && <Status of="not proved" />}
        {edit && (
          <>
            <Button {...SMALL} onClick={() => edit(rule)}>
              Edit
            </Button>
            <Confirm verb="Remove" what="this rule" act={remove}>
              <code className="mono">{rule.expression}</code>
            </Confirm>
          </>
        )}
      </Group>
      {check && <Verdict of={check} />}
    </Stack>
  );
}
