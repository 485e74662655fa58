import { Group } from '@mantine/core';
import { useParams } from 'react-router';
import { useGet } from '../api/queries';
import { useMe } from '../api/session';
import { useChoices } from '../ui/address';
import { Page, Panel } from '../ui/Page';
import { Empty, Loaded } from '../ui/states';
import { standing, Status, toneOf } from '../ui/Status';
import { Hash, Time, To } from '../ui/values';
import { Diagram, type Box } from '../workflows/Diagram';
import { titleOf, useSteps, useWorkflow, type Step } from '../workflows/steps';
import { Certificate } from './Certificate';
import { Execute } from './Execute';
import { isAgreed, Run } from './run';
import { Standing, Terminate } from './Standing';
import { Timeline } from './Timeline';

export function InstancePage() {
  const { id = '' } = useParams();
  const steps = useSteps(id);
  const executions = useGet('/workflows/{id}/executions', { path: { id } });
  return (
    <Loaded query={useWorkflow(id)}>
      {(instance) => (
        <Loaded query={steps}>
          {(allSteps) => (
            <Loaded query={executions}>
              {(all) => <Instance key={id} run={new Run(instance, allSteps, all)} />}
            </Loaded>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

function Instance({ run }: { run: Run }) {
  const { instance } = run;
  const me = useMe();
  const [chosen, choose] = useChoices();
  const only = run.steps.find(({ id }) => id === chosen.step);
  const shown = only ? run.executionsOf(only) : run.executions;
  const own = run.steps.filter((step) =>
    step.participants.some(({ address }) => address === me.address),
  );
  return (
    <Page
      title={run.title}
      back={{ to: '/instances', label: 'Instances' }}
      badge={<Status of={instance.status} />}
      about={
        <Group gap="2px 16px">
          <To page={`/workflows/${instance.workflow_id ?? instance.id}`}>{titleOf(instance)}</To>
          <span>
            Started <Time at={instance.created_at} />
          </span>
          <Hash of={instance.id} label="the instance's id" />
        </Group>
      }
      actions={
        <>
          {run.executions.some(isAgreed) && <Certificate run={run} />}
          {me.may('operator') && run.hasRoles && !run.hasEnded && !instance.termination && (
            <Terminate run={run} />
          )}
          {me.may('operator') && own.map((step) => <Execute key={step.id} run={run} step={step} />)}
        </>
      }
    >
      {run.hasRoles ? (
        <Standing run={run} />
      ) : (
        <Panel title="Steps" flush>
          <Diagram
            boxes={run.steps.map((step) => boxFor(step, run))}
            selected={only?.id}
            select={({ id }) => choose({ step: id === only?.id ? null : id })}
          />
        </Panel>
      )}
      {shown.length > 0 ? (
        <Timeline run={run} executions={shown} />
      ) : (
        <Panel>
          <Empty title={`${only?.name ?? 'The first step'} has not been executed yet`}>
            Its record, signatures and proof will appear here.
          </Empty>
        </Panel>
      )}
    </Page>
  );
}

function boxFor(step: Step, run: Run): Box {
  const latest = run.executionsOf(step).at(-1);
  const status = latest ? standing(latest) : run.nextSteps().includes(step) ? 'next' : 'not yet';
  const tone = status === 'next' ? 'busy' : toneOf(status);
  return { step, tone, note: <Status of={status} tone={tone} /> };
}
