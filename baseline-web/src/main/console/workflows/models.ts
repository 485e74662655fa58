import { api, type Schemas } from '../api/client';
import { asText, typedNumber } from '../api/json';
import { ALL, useGet } from '../api/queries';
import { pathOf, settingsOf, type Step, type Workflow } from './steps';

type Mapping = Schemas['MappingView'];

/** What a form and a table need to know of a model's field. */
export interface Field {
  name: string;
  type: string;
  description: string | null;
  default_value?: unknown;
  required: boolean;
  scale: number | null;
  max_items: number | null;
  key?: string | null;
  min?: unknown;
  max?: unknown;
  fields: Field[];
}

export const useMappings = (workflow: Workflow) =>
  useGet('/mappings', { query: { workgroup_id: workflow.workgroup_id, ...ALL } });

/** The model as it was deployed, which later edits of its mapping do not change. */
export const useDeployedModel = (step: Step, enabled = true) =>
  useGet('/workflows/{id}/worksteps/{stepId}/model', { path: pathOf(step) }, { enabled });

export function modelOf(step: Step, mappings: Mapping[]) {
  const { modelId } = settingsOf(step);
  return mappings
    .flatMap((mapping) => mapping.models.map((model) => ({ mapping, model })))
    .find(({ model }) => model.id === modelId);
}

/** An empty model in a mapping of its own; returns the model's id. */
export async function createModel(workflow: Workflow, type: string) {
  const body = {
    workgroup_id: workflow.workgroup_id,
    name: workflow.name,
    type,
    models: [{ type, fields: [] }],
  };
  return (await api.post('/mappings', { body })).models[0]?.id;
}

/** A bound as it was read or typed. It never passes through a double. */
export function boundIn(value: unknown) {
  const text = asText(value).trim();
  if (typeof value !== 'string' || !text) {
    return (text ? value : null) as number | null;
  }
  const number = typedNumber(text);
  if (!number) {
    throw new Error(`${text} is no number`);
  }
  return number as unknown as number;
}

export const boundsOf = ({ min, max }: Record<string, unknown>) =>
  (asText(min) && `, from ${asText(min)}`) + (asText(max) && `, up to ${asText(max)}`);

const withBounds = (field: Schemas['FieldDraft']): Schemas['FieldDraft'] => ({
  ...field,
  min: boundIn(field.min),
  max: boundIn(field.max),
  fields: field.fields?.map(withBounds),
});

export async function saveFields(
  mapping: Mapping,
  modelId: string,
  fields: Schemas['FieldDraft'][],
) {
  const key = fields.find((field) => field.is_primary_key)?.name ?? null;
  const models = mapping.models.map((model) =>
    model.id === modelId ? { ...model, fields: fields.map(withBounds), primary_key: key } : model,
  );
  return api.put('/mappings/{id}', { path: { id: mapping.id }, body: { models } });
}

export function typeOf({ type, scale, max_items }: Field) {
  if (type === 'decimal') {
    return `decimal, ${scale ?? 4} places`;
  }
  return type === 'list' && max_items ? `list of up to ${max_items}` : type;
}
