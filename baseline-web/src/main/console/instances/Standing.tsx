import { Stack, Text } from '@mantine/core';
import { api } from '../api/client';
import { asObject } from '../api/json';
import { Confirm, SECONDARY } from '../ui/forms';
import { Columns, Panel } from '../ui/Page';
import { RecordView } from '../ui/RecordView';
import { Rows } from '../ui/Rows';
import { Notice } from '../ui/states';
import { wordsFor } from '../ui/Status';
import { Facts, moment, Quiet, To } from '../ui/values';
import type { Run } from './run';

/** Where an instance of format 2 stands. Its steps are in no straight line, so it has no diagram. */
export function Standing({ run }: { run: Run }) {
  const { instance_key, parties, used, due_at, next, ledger, termination, status } = run.instance;
  const roles = Object.entries(parties ?? {}).map(
    ([role, party]) => [wordsFor(role), run.nameOf(party)] as const,
  );
  const uses = (used ?? []).map(
    ({ name, instance_id }) =>
      [
        `Uses ${name}`,
        <To page={`/instances/${instance_id}`}>{instance_id.slice(0, 8)}</To>,
      ] as const,
  );
  return (
    <>
      {termination && (
        <Notice tone={status === 'terminated' ? 'bad' : 'waiting'}>
          {run.nameOf(termination.by)} has terminated this instance, which takes no more steps.
          {termination.ends_at &&
            !run.hasEnded &&
            ` The notice ends ${moment(termination.ends_at)}.`}
        </Notice>
      )}
      <Columns>
        <Panel title="Parties and terms">
          <Stack gap="xs">
            <Facts of={Object.fromEntries(roles)} />
            <Facts
              of={{ Key: instance_key, Due: due_at && moment(due_at), ...Object.fromEntries(uses) }}
            />
          </Stack>
        </Panel>
        <Panel title="Next steps" flush>
          <Rows
            label="Next steps"
            rows={next ?? []}
            columns={[
              { title: 'Step', cell: (step) => <b>{step.name}</b> },
              {
                title: 'By',
                cell: (step) => (
                  <>
                    {step.proposers.map((party) => run.nameOf(party)).join(' or ')}{' '}
                    <Quiet>{step.by.join(' or ')}</Quiet>
                  </>
                ),
              },
              {
                title: 'Due',
                cell: (step) => (step.due_at ? moment(step.due_at) : <Quiet>–</Quiet>),
              },
            ]}
            empty={
              <Text c="dimmed" p="md">
                No step can follow.
              </Text>
            }
          />
        </Panel>
      </Columns>
      {Object.keys(asObject(ledger)).length > 0 && (
        <Panel title="Ledger">
          <RecordView value={ledger} />
        </Panel>
      )}
    </>
  );
}

export function Terminate({ run }: { run: Run }) {
  const terminate = () => api.post('/workflows/{id}/terminate', { path: { id: run.instance.id } });
  return (
    <Confirm verb="Terminate" what={run.title} look={SECONDARY} act={terminate}>
      No party can take another step, and this cannot be undone. What is agreed stands if it reaches
      the chain within the period of notice.
    </Confirm>
  );
}
