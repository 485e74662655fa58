import type { Schemas } from '../api/client';
import { usePage } from '../api/queries';
import type { Column } from '../ui/Rows';
import { standing, Status } from '../ui/Status';
import { Time, To } from '../ui/values';

type Execution = Schemas['ExecutionSummary'];

export function useWaiting(page = 1) {
  return usePage('/activity/executions', { query: { awaits_approval: true, page, rpp: 5 } });
}

/** An instance goes by its business id as soon as one of its records has one. */
export function InstanceLink({ instance }: { instance: Schemas['InstanceSummary'] }) {
  return (
    <To page={`/instances/${instance.id}`}>
      {instance.business_id ?? `${instance.name} ${instance.id.slice(0, 8)}`}
    </To>
  );
}

export const EXECUTION = {
  instance: { title: 'Instance', cell: (row) => <InstanceLink instance={row.instance} /> },
  workflow: { title: 'Workflow', cell: (row) => row.instance.workflow_name },
  step: { title: 'Step', cell: (row) => row.step },
  proposer: { title: 'From', cell: (row) => row.proposer },
  reason: { title: 'Reason', cell: (row) => row.reason },
  status: { title: 'Status', cell: (row) => <Status of={standing(row)} /> },
  when: { title: 'When', cell: (row) => <Time at={row.created_at} /> },
} satisfies Record<string, Column<Execution>>;
