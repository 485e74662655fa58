import { Group, Stack } from '@mantine/core';
import { useQueries } from '@tanstack/react-query';
import { Workflow as WorkflowIcon } from 'lucide-react';
import { useParams } from 'react-router';
import { api } from '../api/client';
import { useMe } from '../api/session';
import { useChoices } from '../ui/address';
import { Columns, Page, Panel } from '../ui/Page';
import { Empty, Loaded, Notice } from '../ui/states';
import { Status } from '../ui/Status';
import { Hash, plural, To } from '../ui/values';
import { DeploymentProgress } from './DeploymentProgress';
import { Diagram } from './Diagram';
import { DeployedActions, DraftActions, Versions } from './Lifecycle';
import { DeployedModel, DraftModel } from './ModelPanel';
import { ProcessPanel } from './ProcessPanel';
import { Rules } from './Rules';
import { AddStep, StepPanel } from './StepPanel';
import { pathOf, reads, useSteps, useWorkflow, type Step, type Workflow } from './steps';

export function DesignerPage() {
  const { id = '' } = useParams();
  const operator = useMe().may('operator');
  const steps = useSteps(id);
  return (
    <Loaded query={useWorkflow(id)}>
      {(workflow) => (
        <Page
          key={id}
          title={workflow.name}
          back={{ to: '/workflows', label: 'Workflows' }}
          badge={<Status of={workflow.status} />}
          about={<About workflow={workflow} />}
          actions={
            <>
              <Versions id={id} />
              {operator && workflow.status === 'draft' && <DraftActions workflow={workflow} />}
              {operator && workflow.status === 'deployed' && (
                <DeployedActions workflow={workflow} />
              )}
            </>
          }
        >
          {workflow.reason && (
            <Notice tone="bad">The last deployment failed: {workflow.reason}</Notice>
          )}
          {workflow.status === 'pending_deployment' && <DeploymentProgress workflow={workflow} />}
          <ProcessPanel workflow={workflow} editable={operator && workflow.status === 'draft'} />
          <Loaded query={steps}>
            {(all) => (
              <Design
                workflow={workflow}
                steps={all}
                editable={operator && workflow.status === 'draft'}
              />
            )}
          </Loaded>
        </Page>
      )}
    </Loaded>
  );
}

function About({ workflow: { id, version, description, shield, setup } }: { workflow: Workflow }) {
  return (
    <Group gap="2px 16px">
      {version && <span>Version {version}</span>}
      {description && <span>{description}</span>}
      {shield && (
        <>
          <span>
            Shield <Hash of={shield} label="the Shield's address" />
          </span>
          {setup && (
            <span>
              Keys made by{' '}
              {setup.kind === 'shared' ? plural(setup.contributors.length, 'member') : 'one party'}
            </span>
          )}
          <To page={`/instances?workflow=${id}`}>Its instances</To>
        </>
      )}
    </Group>
  );
}

function Design(props: { workflow: Workflow; steps: Step[]; editable: boolean }) {
  const { workflow, steps, editable } = props;
  const [chosen, choose] = useChoices();
  const rules = useQueries({
    queries: steps.map((step) => ({
      queryKey: ['rules', step.id],
      queryFn: () =>
        api.get('/workflows/{id}/worksteps/{stepId}/constraints', { path: pathOf(step) }),
    })),
  });
  const place = Math.max(
    0,
    steps.findIndex(({ id }) => id === chosen.step),
  );
  const [step, ownRules] = [steps[place], rules[place]];
  const select = ({ id }: Step) => choose({ step: id });
  const boxes = steps.map((each, i) => {
    const expressions = rules[i]?.data?.map(({ expression }) => expression);
    return {
      step: each,
      tone: 'idle' as const,
      note: expressions ? plural(expressions.length, 'rule') : '…',
      reads: steps
        .slice(0, i)
        .flatMap((earlier, j) => (reads(String(expressions), earlier) ? j : [])),
    };
  });
  return (
    <>
      <Panel
        title="Steps"
        flush
        actions={editable && <AddStep workflow={workflow} added={select} />}
      >
        {step ? (
          <Diagram boxes={boxes} selected={step.id} select={select} />
        ) : (
          <Empty icon={WorkflowIcon} title="No steps yet">
            A step takes one record, such as an order, and proves that it obeys the step's rules.
          </Empty>
        )}
      </Panel>
      {step && ownRules && (
        <Columns key={step.id} shares={[2, 3]}>
          <Stack>
            <StepPanel workflow={workflow} step={step} editable={editable} />
            {workflow.shield ? (
              <DeployedModel step={step} />
            ) : (
              <DraftModel workflow={workflow} step={step} editable={editable} />
            )}
          </Stack>
          <Loaded query={ownRules}>
            {(own) => (
              <Rules
                workflow={workflow}
                step={step}
                earlier={workflow.format === 1 ? steps.slice(0, place) : steps}
                rules={own}
                editable={editable}
              />
            )}
          </Loaded>
        </Columns>
      )}
    </>
  );
}
