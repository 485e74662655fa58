import { api } from '../api/client';
import { usePage } from '../api/queries';
import { useMe } from '../api/session';
import { Confirm } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, Rows } from '../ui/Rows';
import { Hash, To } from '../ui/values';

/** Shows nothing while no workflow waits for an admin. */
export function HeldWorkflows() {
  const held = usePage('/held-workflows', { query: {} }, { poll: () => 10000 }).data?.items ?? [];
  const isAdmin = useMe().may('admin');
  return (
    held.length > 0 && (
      <Panel title="Waiting for an admin" flush>
        <Rows
          label="Held workflows"
          rows={held}
          keyOf={(row) => row.workflow_id}
          columns={[
            { title: 'Name', cell: (row) => <To page={row.workflow_id}>{row.name}</To> },
            { title: 'Version', cell: (row) => row.version },
            { title: 'Deployer', cell: (row) => <Hash of={row.deployer} label="address" /> },
            { title: 'Reason', cell: (row) => row.reason },
            { title: 'Held records', cell: (row) => row.held_records },
            { ...ACTIONS, cell: (row) => isAdmin && <Decision {...row} /> },
          ]}
        />
      </Panel>
    )
  );
}

function Decision(held: { workflow_id: string; name: string; deployed: boolean }) {
  const path = { id: held.workflow_id };
  const allow = () => api.post('/workflows/{id}/hold/allow', { path });
  const refuse = () => api.post('/workflows/{id}/hold/refuse', { path });
  return (
    <>
      <Confirm verb="Allow" what={held.name} act={allow}>
        Its records reach your systems and entities under its rules, and new messages can start it.
      </Confirm>
      {!held.deployed && (
        <Confirm verb="Refuse" what={held.name} act={refuse}>
          Its deployment fails for all members.
        </Confirm>
      )}
    </>
  );
}
