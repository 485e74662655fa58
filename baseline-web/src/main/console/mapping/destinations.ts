import type { Schemas } from '../api/client';
import { useTypes } from '../entities/entity';
import { settingsOf, useDeployedSteps } from '../workflows/steps';

/** Where an import can go. */
export interface Destination {
  value: string;
  label: string;
  /** What tells the analysis the target's attributes; nothing for a type that is yet to be made. */
  shape: Pick<Schemas['AnalyzeRequest'], 'SchemaTarget' | 'MappingModel.ID'>;
  request: Pick<Schemas['ImportRequest'], 'EntityType.ID' | 'Workstep' | 'Workflow.ID'>;
}

export const NEW_TYPE: Destination = {
  value: '',
  label: 'A new entity type',
  shape: {},
  request: {},
};

export function useDestinations(): Destination[] {
  const types = (useTypes().data?.Items ?? []).map(({ ID, Name, DataSchema }) => {
    const schema = DataSchema as Schemas['AttributeSchema'];
    return {
      value: `type ${ID}`,
      label: `Entities: ${Name}`,
      shape: schema.Structure?.length ? { SchemaTarget: schema } : {},
      request: { 'EntityType.ID': ID },
    };
  });
  const steps = useDeployedSteps().map(({ step, label }) => ({
    value: `step ${step.id}`,
    label,
    shape: { 'MappingModel.ID': settingsOf(step).modelId },
    request: { Workstep: step.name, 'Workflow.ID': step.workflow_id },
  }));
  return [NEW_TYPE, ...types, ...steps];
}
