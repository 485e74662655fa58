import { Button, Group, Stack, Text, Textarea, Title } from '@mantine/core';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { useMe } from '../api/session';
import { Confirm, FormDialog, SMALL } from '../ui/forms';
import { Columns, Panel } from '../ui/Page';
import { RecordView } from '../ui/RecordView';
import { Notice } from '../ui/states';
import { standing, Status, toneOf } from '../ui/Status';
import { Facts, Hash, moment, Quiet, Time } from '../ui/values';
import { FileLinks } from './Files';
import type { Execution, Run } from './run';
import classes from './Timeline.module.css';

interface Props {
  run: Run;
  execution: Execution;
}

export function Timeline({ run, executions }: { run: Run; executions: Execution[] }) {
  return (
    <ol className={classes.timeline} aria-label="Timeline">
      {executions.map((execution) => (
        <li key={execution.id} data-tone={toneOf(standing(execution))}>
          <Entry run={run} execution={execution} />
        </li>
      ))}
    </ol>
  );
}

function Entry({ run, execution }: Props) {
  const before = run.before(execution);
  const alike = before?.workstep_id === execution.workstep_id;
  const { status, reason, record } = execution;
  const step = run.stepOf(execution);
  return (
    <Panel
      title={step?.name}
      actions={
        <>
          <Text c="dimmed">
            {run.nameOf(execution.proposer)}, <Time at={execution.created_at} />
          </Text>
          <Status of={standing(execution)} />
          {useMe().may('operator') && status === 'proposed' && (
            <Answer run={run} execution={execution} />
          )}
        </>
      }
    >
      <Stack gap="sm">
        {reason && <Notice tone={toneOf(status) === 'bad' ? 'bad' : 'waiting'}>{reason}</Notice>}
        <Columns>
          <Stack gap="xs">
            <Title order={3}>
              Record{' '}
              {before && (
                <Text span size="xs" c="dimmed">
                  with what changed since {alike && 'the last '}
                  {run.stepOf(before)?.name} marked
                </Text>
              )}
            </Title>
            {record ? (
              <RecordView value={record} before={before?.record} alike={alike} />
            ) : (
              <Text c="dimmed">
                You take no part in this step. Your node verified its proof without seeing the
                record.
              </Text>
            )}
            {run.hasRoles && step && <FileLinks step={step} execution={execution} />}
          </Stack>
          <Stack gap="xs">
            <Title order={3}>Evidence</Title>
            <Evidence run={run} execution={execution} />
          </Stack>
        </Columns>
      </Stack>
    </Panel>
  );
}

function Evidence({ run, execution }: Props) {
  const { signed_by, proof, commitment, tx_hash, leaf_index, agreed_at, status } = execution;
  const unsigned = run.instance.participants.filter(({ address }) => !signed_by.includes(address));
  return (
    <Facts
      of={{
        'Signed by': signed_by.map((address) => run.nameOf(address)).join(', '),
        'Yet to sign': status === 'proposed' && unsigned.map(({ name }) => name).join(', '),
        Agreed: agreed_at && moment(agreed_at),
        Proof: proof ? (
          <Hash of={proof} label="the proof" />
        ) : (
          status === 'proposed' && <Quiet>Waiting for its turn</Quiet>
        ),
        Commitment: commitment && <Hash of={commitment} label="the commitment" />,
        Transaction: tx_hash ? (
          <>
            <Hash of={tx_hash} label="the transaction" /> <Quiet>leaf {leaf_index}</Quiet>
          </>
        ) : (
          status === 'agreed' && <Quiet>Not on chain yet</Quiet>
        ),
      }}
    />
  );
}

function Answer({ run, execution }: Props) {
  const route = '/workflows/{id}/executions/{executionId}';
  const path = { id: run.instance.id, executionId: execution.id };
  const approve = useAction(() => api.post(`${route}/approve`, { path }));
  const reject = (reason: string) => api.post(`${route}/reject`, { path, body: { reason } });
  if (execution.proposer === useMe().address) {
    return (
      <Confirm verb="Withdraw" what="your proposal" act={() => reject('Withdrawn by its proposer')}>
        The step can then be executed again.
      </Confirm>
    );
  }
  return (
    execution.awaits_approval && (
      <Group gap="xs">
        <FormDialog
          opener="Reject"
          title="Reject this record?"
          look={SMALL}
          verb="Reject"
          danger
          submit={(form) => reject(form.text('reason'))}
        >
          <Textarea
            name="reason"
            label="Reason"
            description={`${run.nameOf(execution.proposer)} will read it.`}
            required
            data-autofocus
          />
        </FormDialog>
        <Button size="xs" loading={approve.isPending} onClick={() => approve.mutate()}>
          Approve
        </Button>
      </Group>
    )
  );
}
