import type { Schemas } from '../api/client';
import { joined } from '../api/queries';
import { useTypes } from '../entities/entity';
import { useDeployedSteps } from '../workflows/steps';

/** Where an import can go. */
export interface Destination {
  value: string;
  label: string;
  /** Nothing, for a type that is yet to be made. */
  request: Pick<Schemas['ImportRequest'], 'EntityType.ID' | 'Workstep' | 'Workflow.ID'>;
  /** The attributes that an entity type was last imported by. */
  key?: string[];
}

export const NEW_TYPE: Destination = { value: '', label: 'A new entity type', request: {} };

export function useDestinations() {
  return joined(useTypes(), useDeployedSteps(), ({ Items }, steps): Destination[] => [
    NEW_TYPE,
    ...Items.map(({ ID, Name, ImportKey }) => ({
      value: `type ${ID}`,
      label: `Entities: ${Name}`,
      request: { 'EntityType.ID': ID },
      key: ImportKey,
    })),
    ...steps.map(({ step, label }) => ({
      value: `step ${step.id}`,
      label,
      request: { Workstep: step.name, 'Workflow.ID': step.workflow_id },
    })),
  ]);
}
