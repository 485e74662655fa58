import { Group, Progress, Stack, Text } from '@mantine/core';
import { FileUp } from 'lucide-react';
import { useEffect } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { cache, useGet, useRead } from '../api/queries';
import { usePaging } from '../ui/address';
import { Panel } from '../ui/Page';
import { Pager, Rows } from '../ui/Rows';
import { Empty, Loaded, Notice } from '../ui/states';
import { Status } from '../ui/Status';
import { count, plural, Time, To } from '../ui/values';

type Import = Schemas['ImportView'];

const isBusy = (run: Import) => run.Status === 'queued' || run.Status === 'running';

function useItemPaging() {
  const paging = usePaging();
  return { paging, query: { PageIndex: paging.page - 1, PageSize: paging.rpp } };
}

function Standing({ of }: { of: Import }) {
  return (
    <>
      <Status of={of.Status} /> {of.DryRun && <Status of="dry run" />}
    </>
  );
}

export function Imports() {
  const { paging, query } = useItemPaging();
  const imports = useGet(
    '/imports',
    { query },
    { keep: true, poll: (list) => !!list?.Items.some(isBusy) && 1000 },
  );
  return (
    <Panel title="Imports" flush>
      <Loaded query={imports}>
        {({ Items, TotalCount }) => (
          <>
            <Rows
              label="Imports"
              rows={Items}
              columns={[
                { title: 'Files', cell: (run) => <To page={run.ID}>{run.Files.join(', ')}</To> },
                { title: 'Into', cell: (run) => run.Target },
                { title: 'Status', cell: (run) => <Standing of={run} /> },
                { title: 'Rows', right: true, cell: (run) => count(run.RowCount) },
                { title: 'Refused', right: true, cell: (run) => count(run.Counts.Refused) },
                { title: 'Started', cell: (run) => <Time at={run.Created} /> },
              ]}
              empty={
                <Empty
                  icon={FileUp}
                  title="Nothing has been imported yet"
                  action={<To page="../import">Import a file</To>}
                />
              }
            />
            <Pager paging={paging} total={TotalCount} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

export function ImportReport() {
  return <Report id={useParams().id ?? ''} />;
}

export function Report({ id }: { id: string }) {
  const report = useGet(
    '/imports/{id}',
    { path: { id } },
    { poll: (run) => !!run && isBusy(run) && 500 },
  );
  // An import sends no event, and may have made a type and its entities.
  const done = report.data?.Status === 'done';
  useEffect(() => {
    if (done) {
      void cache.invalidateQueries();
    }
  }, [done]);
  return (
    <Loaded query={report}>
      {(run) => (
        <>
          <Panel title={run.Files.join(', ')} actions={<Standing of={run} />}>
            <Stack gap="sm">
              <Text>
                {count(run.RowsRead)} of {plural(run.RowCount, 'row')} read, into{' '}
                <Target of={run} />
                {run.DryRun && '. A dry run changes nothing.'}
              </Text>
              <Progress
                aria-label="Rows read"
                animated={isBusy(run)}
                value={(100 * run.RowsRead) / (run.RowCount || 1)}
              />
              {run.Reason && <Notice tone="bad">{run.Reason}</Notice>}
              <Figures
                of={
                  run.Executions
                    ? {
                        ...run.Executions,
                        Unchanged: run.Counts.Unchanged,
                        Refused: run.Counts.Refused,
                      }
                    : run.Counts
                }
              />
              {run.Notes.map((note) => (
                <Text key={note} c="dimmed">
                  {note}
                </Text>
              ))}
            </Stack>
          </Panel>
          <RefusedRows run={run} />
        </>
      )}
    </Loaded>
  );
}

function Target({ of: { Target: name, Executions, DryRun, Status: status } }: { of: Import }) {
  if (DryRun || status !== 'done') {
    return name;
  }
  return (
    <To page={Executions ? '/instances' : `/entities/explore?type=${encodeURIComponent(name)}`}>
      {name}
    </To>
  );
}

function Figures({ of }: { of: Record<string, number> }) {
  return (
    <Group style={{ gap: '10px 40px' }}>
      {Object.entries(of).map(([name, figure]) => (
        <div key={name}>
          <Text fz={22} fw={640}>
            {count(figure)}
          </Text>
          <Text size="xs" c="dimmed">
            {name}
          </Text>
        </div>
      ))}
    </Group>
  );
}

function RefusedRows({ run }: { run: Import }) {
  const { paging, query } = useItemPaging();
  const input = { path: { id: run.ID }, query };
  // Read again as the import moves on, and once more when it has ended.
  const problems = useRead(
    ['problems', input, run.Status, run.Counts.Refused],
    (signal) => api.get('/imports/{id}/problems', input, signal),
    { keep: true },
  );
  return (
    <Panel title="Refused rows" flush>
      <Loaded query={problems}>
        {({ Items, TotalCount }) => (
          <>
            <Rows
              label="Problems"
              rows={Items}
              columns={[
                { title: 'File', cell: (row) => row.File },
                { title: 'Line', right: true, cell: (row) => row.Line },
                { title: 'Column', cell: (row) => row.Column },
                { title: 'Why', cell: (row) => row.Message },
              ]}
              empty={<Empty title={isBusy(run) ? 'None so far' : 'No row was refused'} />}
            />
            <Pager paging={paging} total={TotalCount} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
