import type { Schemas } from '../api/client';
import { asObject, asText } from '../api/json';
import { ALL, joined, useGet } from '../api/queries';

export type Workflow = Schemas['WorkflowView'];
export type Step = Schemas['WorkstepView'];

export const useWorkflow = (id: string) =>
  useGet(
    '/workflows/{id}',
    { path: { id } },
    {
      // A member's acceptance of a deployment is no event.
      poll: (workflow) => workflow?.status === 'pending_deployment' && 1000,
    },
  );

export const useSteps = (id: string) =>
  useGet('/workflows/{id}/worksteps', { path: { id }, query: ALL });

export const usePrototypes = () =>
  useGet('/workflows', { query: { filter_instances: true, ...ALL } });

export const pathOf = (step: Step) => ({ id: step.workflow_id, stepId: step.id });

export function settingsOf(step?: Step) {
  const metadata = asObject(step?.metadata);
  return {
    modelId: asText(metadata.mapping_model_id),
    manual: metadata.approval === 'manual',
    repeatable: metadata.repeatable === true,
  };
}

/** What follows `steps.` in a rule. */
export const identifierOf = (step: Step) => step.name.toLowerCase().replace(/[^a-z0-9]/g, '_');

export const reads = (expression: string, step: Step) =>
  new RegExp(`\\bsteps\\.${identifierOf(step)}\\b`).test(expression);

export const titleOf = ({ name, version }: Pick<Workflow, 'name' | 'version'>) =>
  version ? `${name} ${version}` : name;

/** Every step of every deployed workflow, for choosing one. */
export function useDeployedSteps() {
  const allSteps = useGet('/worksteps', { query: { filter_instances: true, ...ALL } });
  return joined(usePrototypes(), allSteps, (workflows, steps) =>
    workflows
      .filter(({ status }) => status === 'deployed')
      .flatMap((workflow) =>
        steps
          .filter(({ workflow_id }) => workflow_id === workflow.id)
          .map((step) => ({ step, label: `${titleOf(workflow)}: ${step.name}` })),
      ),
  );
}
