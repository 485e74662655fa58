import type { Schemas } from '../api/client';
import { brief } from '../ui/values';
import { settingsOf, type Step, type Workflow } from '../workflows/steps';

export type Execution = Schemas['ExecutionView'];

export const isAgreed = (execution: Execution) => execution.agreed_at !== null;

/** An instance with its steps and executions, and what follows from them. */
export class Run {
  constructor(
    readonly instance: Workflow,
    readonly steps: Step[],
    readonly executions: Execution[],
  ) {}

  get title(): string {
    const named = this.executions.find(({ business_id }) => business_id);
    return named?.business_id ?? `${this.instance.name} ${this.instance.id.slice(0, 8)}`;
  }

  nameOf(address: string): string {
    return (
      this.instance.participants.find((each) => each.address === address)?.name ?? brief(address)
    );
  }

  stepOf(execution: Execution): Step | undefined {
    return this.steps.find(({ id }) => id === execution.workstep_id);
  }

  executionsOf(step: Step): Execution[] {
    return this.executions.filter(({ workstep_id }) => workstep_id === step.id);
  }

  /** The step after the last agreed one, and that one too if it is repeatable. */
  get nextSteps(): Step[] {
    if (
      this.instance.status === 'failed' ||
      this.executions.some(({ status }) => status === 'proposed')
    ) {
      return [];
    }
    const last = this.steps.findLastIndex((step) => this.executionsOf(step).some(isAgreed));
    return this.steps.filter(
      (step, i) => i === last + 1 || (i === last && settingsOf(step).repeatable),
    );
  }

  /** The latest agreed execution before this one whose record can be seen here. */
  before(execution: Execution): Execution | undefined {
    return this.executions
      .slice(0, this.executions.indexOf(execution))
      .findLast((each) => isAgreed(each) && each.record);
  }
}
