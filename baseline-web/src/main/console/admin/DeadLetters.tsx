import { Button } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import { api } from '../api/client';
import { useAction, usePage } from '../api/queries';
import { usePaging } from '../ui/address';
import { Confirm, SMALL } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows } from '../ui/Rows';
import { Empty } from '../ui/states';
import { wordsFor } from '../ui/Status';
import { Hash, Time } from '../ui/values';

export function DeadLetters() {
  const paging = usePaging();
  const letters = usePage('/dead-letters', { query: paging.query }, { poll: () => 3000 });
  const replay = useAction(
    (id: string) => api.post('/dead-letters/{id}/replay', { path: { id } }),
    {
      done: 'It is queued again. If it fails once more, it comes back here.',
    },
  );
  return (
    <Panel title="Dead letters" flush>
      <PagedRows
        label="Dead letters"
        query={letters}
        paging={paging}
        keyOf={byId}
        columns={[
          { title: 'What', cell: (row) => <span className="mono">{row.type}</span> },
          { title: 'Kind', cell: (row) => wordsFor(row.kind) },
          { title: 'Peer', cell: (row) => <Hash of={row.peer} label="address" /> },
          { title: 'Reason', cell: (row) => row.reason },
          { title: 'When', cell: (row) => <Time at={row.created_at} /> },
          {
            ...ACTIONS,
            cell: ({ id }) => (
              <>
                <Button
                  {...SMALL}
                  loading={replay.isPending && replay.variables === id}
                  onClick={() => replay.mutate(id)}
                >
                  Replay
                </Button>
                <Confirm
                  verb="Discard"
                  what="this dead letter"
                  act={() => api.delete('/dead-letters/{id}', { path: { id } })}
                >
                  It will never be delivered or acted on.
                </Confirm>
              </>
            ),
          },
        ]}
        empty={
          <Empty icon={CircleCheck} title="No dead letters">
            A message or a job that fails for good waits here, to be replayed or discarded.
          </Empty>
        }
      />
    </Panel>
  );
}
