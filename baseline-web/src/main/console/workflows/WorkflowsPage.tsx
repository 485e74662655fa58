import { Workflow } from 'lucide-react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { usePage } from '../api/queries';
import { useMe } from '../api/session';
import { usePaging } from '../ui/address';
import { FormDialog, type Filled } from '../ui/forms';
import { Page, Panel } from '../ui/Page';
import { byId, PagedRows } from '../ui/Rows';
import { Empty } from '../ui/states';
import { Status } from '../ui/Status';
import { Time, To } from '../ui/values';
import { useWorkgroups, WorkgroupField } from '../workgroups/workgroups';
import { HeldWorkflows } from './HeldWorkflows';
import { headingIn, HeadingFields } from './Lifecycle';

export function WorkflowsPage() {
  const navigate = useNavigate();
  const paging = usePaging();
  const workflows = usePage('/workflows', { query: { filter_instances: true, ...paging.query } });
  const workgroups = useWorkgroups().data;
  const draft = async (form: Filled) => {
    const body = { ...headingIn(form), workgroup_id: form.text('workgroup') };
    await navigate((await api.post('/workflows', { body })).id);
  };
  return (
    <Page
      title="Workflows"
      about="The steps that your records go through, and the rules that each must prove."
      actions={
        useMe().may('operator') && (
          <FormDialog opener="New workflow" verb="Create draft" submit={draft}>
            <HeadingFields version="1.0.0" />
            <WorkgroupField />
          </FormDialog>
        )
      }
    >
      <HeldWorkflows />
      <Panel flush>
        <PagedRows
          label="Workflows"
          query={workflows}
          paging={paging}
          keyOf={byId}
          columns={[
            { title: 'Name', cell: (row) => <To page={row.id}>{row.name}</To> },
            { title: 'Version', cell: (row) => row.version },
            { title: 'Status', cell: (row) => <Status of={row.status} /> },
            { title: 'Steps', cell: (row) => row.worksteps_count ?? 0 },
            {
              title: 'Workgroup',
              cell: (row) => workgroups?.find(({ id }) => id === row.workgroup_id)?.name,
            },
            { title: 'Changed', cell: (row) => <Time at={row.updated_at} /> },
          ]}
          empty={
            <Empty icon={Workflow} title="No workflows yet">
              Draft one: name its steps, give each a model and rules, and deploy it to your
              workgroup.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
