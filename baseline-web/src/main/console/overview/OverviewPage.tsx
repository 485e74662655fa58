import { Box, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import { Link } from 'react-router';
import { useGet, usePage } from '../api/queries';
import { useMe } from '../api/session';
import { usePaging } from '../ui/address';
import { Columns, Page, Panel } from '../ui/Page';
import { byId, PagedRows } from '../ui/Rows';
import { Empty, Failure, Loaded } from '../ui/states';
import { Status, type Tone } from '../ui/Status';
import { count, To } from '../ui/values';
import { EXECUTION, useWaiting } from './executions';
import { Throughput } from './Throughput';

const { instance, workflow, step, proposer, reason, status, when } = EXECUTION;
const COUNT = { rpp: 1 };

export function OverviewPage() {
  const admin = useMe().may('admin');
  const pages = {
    waiting: usePaging('waiting', 5),
    refused: usePaging('refused', 5),
    recent: usePaging('recent', 8),
  };
  const waiting = useWaiting(pages.waiting.page);
  const refused = usePage('/activity/executions', {
    query: { status: ['failed', 'rejected'], ...pages.refused.query },
  });
  const recent = usePage('/activity/executions', { query: pages.recent.query });
  return (
    <Page title="Overview" about="What needs you, and how the node is doing.">
      <SimpleGrid cols={{ base: 2, md: admin ? 5 : 4 }}>
        <Instances status="running" label="Running instances" tone="busy" />
        <Instances status="overdue" label="Overdue" tone="waiting" />
        <Instances status="completed" label="Completed" tone="good" />
        <Instances status="failed" label="Failed" tone="bad" />
        {admin && <DeadLetterCount />}
      </SimpleGrid>
      <Columns shares={[5, 3]}>
        <Stack>
          <Panel title="Waiting for your approval" flush>
            <PagedRows
              label="Proposals to approve"
              query={waiting}
              paging={pages.waiting}
              keyOf={byId}
              columns={[instance, workflow, step, proposer, when]}
              empty={<Empty icon={CircleCheck} title="Nothing waits for you" />}
            />
          </Panel>
          <Panel title="Failed or rejected" flush>
            <PagedRows
              label="Refused executions"
              query={refused}
              paging={pages.refused}
              keyOf={byId}
              columns={[instance, step, status, reason, when]}
              empty={<Empty icon={CircleCheck} title="Nothing has failed" />}
            />
          </Panel>
        </Stack>
        <Stack>
          <Throughput />
          <Health />
        </Stack>
      </Columns>
      <Panel title="Recent activity" flush>
        <PagedRows
          label="Recent executions"
          query={recent}
          paging={pages.recent}
          keyOf={byId}
          columns={[instance, workflow, step, proposer, status, when]}
          empty={
            <Empty
              title="No step has been executed yet"
              action={<To page="/workflows">Open the workflows</To>}
            >
              Deploy a workflow and start an instance of it.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}

interface TileProps {
  label: string;
  tone: Tone;
}

function Instances({
  status,
  ...tile
}: TileProps & { status: 'running' | 'overdue' | 'completed' | 'failed' }) {
  const found = usePage('/activity/instances', { query: { status, ...COUNT } });
  return <Tile {...tile} to={`/instances?status=${status}`} total={found.data?.total} />;
}

function DeadLetterCount() {
  const total = usePage('/dead-letters', { query: COUNT }, { poll: () => 10_000 }).data?.total;
  return <Tile label="Dead letters" tone="bad" to="/admin/dead-letters" total={total} />;
}

function Tile({ label, tone, to, total }: TileProps & { to: string; total?: number }) {
  return (
    <Box component={Link} to={to} className="panel" px="md" py="sm" td="none" c="inherit">
      <Group gap={8} data-tone={total ? tone : 'idle'} wrap="nowrap">
        <Box w={8} h={8} bdrs={2} bg="var(--mark)" />
        <Text c="dimmed" fw={520}>
          {label}
        </Text>
      </Group>
      <Text fz={28} fw={640} lh={1.3}>
        {total === undefined ? '–' : count(total)}
      </Text>
    </Box>
  );
}

const SERVICES = { database: 'Database', broker: 'Message broker', chain: 'Chain' } as const;

function Health() {
  const health = useGet('/services', undefined, { poll: () => 10_000 });
  return (
    <Panel title="Health">
      {health.error ? (
        <Failure error={health.error} retry={health.refetch} />
      ) : (
        <Loaded query={health}>
          {(services) => (
            <Stack gap="xs">
              {(['database', 'broker', 'chain'] as const).map((name) => (
                <Group key={name} wrap="nowrap" gap="xs">
                  <Text fw={540}>{SERVICES[name]}</Text>
                  <Text c="dimmed" size="xs" flex={1} ta="right">
                    {services[name].detail}
                  </Text>
                  <Status of={services[name].up ? 'up' : 'down'} />
                </Group>
              ))}
            </Stack>
          )}
        </Loaded>
      )}
    </Panel>
  );
}
