import { Box, Group, NativeSelect, Text } from '@mantine/core';
import { ListChecks } from 'lucide-react';
import { useState } from 'react';
import type { Schemas } from '../api/client';
import { usePage } from '../api/queries';
import { useMe } from '../api/session';
import { InstanceLink } from '../overview/executions';
import { useChoices, usePaging } from '../ui/address';
import { FormDialog, SearchBox } from '../ui/forms';
import { Page, Panel } from '../ui/Page';
import { byId, PagedRows } from '../ui/Rows';
import { Empty } from '../ui/states';
import { standing, Status, wordsFor } from '../ui/Status';
import { Quiet, Time } from '../ui/values';

import { titleOf, usePrototypes, type Workflow } from '../workflows/steps';
import { OpeningFields, useStart } from './Start';

const STATUSES = [
  'init',
  'running',
  'overdue',
  'completed',
  'cancelled',
  'terminated',
  'failed',
] as const;

const option = (workflow: Workflow) => ({ value: workflow.id, label: titleOf(workflow) });

export function InstancesPage() {
  const [{ search, workflow, ...chosen }, choose] = useChoices();
  const status = STATUSES.find((each) => each === chosen.status);
  const paging = usePaging();

  const live = usePrototypes().data?.filter(({ shield }) => shield) ?? [];
  const startable = live.filter((each) => each.status === 'deployed');
  const instances = usePage('/activity/instances', {
    query: { search, status, workflow_id: workflow, ...paging.query },
  });
  return (
    <Page
      title="Instances"
      about="Each run of a workflow, such as one order on its way to being paid."
      actions={useMe().may('operator') && <Start among={startable} usual={workflow} />}
    >
      <Panel
        flush
        actions={
          <>
            <SearchBox
              label="Search by business id"
              value={search}
              search={(text) => choose({ search: text, page: null })}
            />
            <NativeSelect
              aria-label="Workflow"
              maw={260}
              value={workflow ?? ''}
              onChange={({ target }) => choose({ workflow: target.value, page: null })}
              data={[{ value: '', label: 'All workflows' }, ...live.map(option)]}
            />
            <NativeSelect
              aria-label="Status"
              value={status ?? ''}
              onChange={({ target }) => choose({ status: target.value, page: null })}
              data={['', ...STATUSES].map((value) => ({
                value,
                label: wordsFor(value || 'any status'),
              }))}
            />
          </>
        }
      >
        <PagedRows
          label="Instances"
          query={instances}
          paging={paging}
          keyOf={byId}
          columns={[
            { title: 'Business id', cell: (row) => <InstanceLink instance={row} /> },
            {
              title: 'Workflow',
              cell: (row) => (
                <>
                  {row.workflow_name} <Quiet>{row.version}</Quiet>
                </>
              ),
            },
            { title: 'Status', cell: (row) => <Status of={standing(row)} /> },
            {
              title: 'Progress',
              cell: (row) => (row.next ? <Choices next={row.next} /> : <Progress of={row} />),
            },
            { title: 'Started', cell: (row) => <Time at={row.created_at} /> },
            { title: 'Changed', cell: (row) => <Time at={row.updated_at} /> },
          ]}
          empty={
            (search ?? status ?? workflow) ? (
              <Empty icon={ListChecks} title="No instance matches">
                Try a part of the id, or fewer filters.
              </Empty>
            ) : (
              <Empty icon={ListChecks} title="No instances yet">
                Once a workflow is deployed, any member can start one.
              </Empty>
            )
          }
        />
      </Panel>
    </Page>
  );
}

function Start({ among, usual }: { among: Workflow[]; usual?: string }) {
  const start = useStart();
  const [chosen, choose] = useState<string>();
  const workflow = among.find(({ id }) => id === (chosen ?? usual)) ?? among[0];
  return (
    workflow && (
      <FormDialog opener="Start an instance" verb="Start" submit={(form) => start(workflow, form)}>
        <NativeSelect
          label="Workflow"
          data={among.map(option)}
          value={workflow.id}
          onChange={({ target }) => choose(target.value)}
        />
        <OpeningFields key={workflow.id} workflow={workflow} />
      </FormDialog>
    )
  );
}

/** In format 2 there is no telling how many steps are left. */
function Choices({ next }: { next: string[] }) {
  return (
    <Text size="xs" c="dimmed" truncate maw={280}>
      {next.length > 0 ? `Next: ${next.join(', ')}` : 'No step follows'}
    </Text>
  );
}

function Progress({
  of: { steps, steps_agreed, proposal_open },
}: {
  of: Schemas['InstanceSummary'];
}) {
  const next = steps[steps_agreed];
  const toneAt = (i: number) =>
    i < steps_agreed ? 'good' : i === steps_agreed && proposal_open ? 'waiting' : undefined;
  return (
    <Group gap="xs" wrap="nowrap">
      <Group
        gap={2}
        w={72}
        grow
        wrap="nowrap"
        flex="none"
        role="img"
        aria-label={`${steps_agreed} of ${steps.length} steps agreed`}
      >
        {steps.map((_, i) => (
          <Box key={i} h={6} bdrs={2} data-tone={toneAt(i)} bg="var(--mark, var(--line))" />
        ))}
      </Group>
      <Text size="xs" c="dimmed" truncate maw={200}>
        {next === undefined ? steps.at(-1) : `${proposal_open ? 'Proposed' : 'Next'}: ${next}`}
      </Text>
    </Group>
  );
}
