import type { Schemas } from '../api/client';
import { brief } from '../ui/values';
import { type Step, type Workflow } from '../workflows/steps';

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
    return (
      this.instance.instance_key ??
      named?.business_id ??
      `${this.instance.name} ${this.instance.id.slice(0, 8)}`
    );
  }

  /** Whether it is of format 2. */
  get hasRoles(): boolean {
    return !!this.instance.parties;
  }

  get hasEnded(): boolean {
    return ['completed', 'cancelled', 'terminated'].includes(this.instance.status);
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

  /** Those that may come next, or that this party may take next. None while a proposal is open. */
  nextSteps(party?: string): Step[] {
    if (this.executions.some(({ status }) => status === 'proposed')) {
      return [];
    }
    const next = this.instance.next?.filter(({ proposers }) => !party || proposers.includes(party));
    return this.steps.filter(({ id }) => next?.some(({ workstep_id }) => workstep_id === id));
  }

  /** The latest agreed execution before this one whose record can be seen here. */
  before(execution: Execution): Execution | undefined {
    return this.executions
      .slice(0, this.executions.indexOf(execution))
      .findLast((each) => isAgreed(each) && each.record);
  }
}
