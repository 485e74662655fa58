import type { Schemas } from '../api/client';
import { asList, asObject, asText } from '../api/json';

export type Mapping = Required<Schemas['DataMapping']>;
export type Connection = Schemas['MappingConnection'];
export type End = Schemas['ConnectionEnd'];
export type MappingFunction = Schemas['MappingFunction'];

export const UNWIRED: Mapping = { Connections: [], Functions: [] };

export interface Attribute {
  path: string;
  type: string;
}

/** The attributes that hold values, by the paths that connections use. */
export function attributesOf(schema: Schemas['AttributeSchema'], prefix = ''): Attribute[] {
  return (schema.Structure ?? []).flatMap((attribute) => {
    const name = (attribute.Key ?? '').replaceAll('~', '~0').replaceAll('/', '~1');
    const path = prefix + name + (attribute.IsArray ? '[]' : '');
    return attribute.Structure?.length
      ? attributesOf(attribute, `${path}/`)
      : { path, type: attribute.Type ?? '' };
  });
}

export const source = (Path: string): End => ({ Panel: 'left', Path, Key: 'out' });
export const target = (Path: string): End => ({ Panel: 'right', Path, Key: 'in' });
export const port = ({ ID }: MappingFunction, Key: string): End => ({
  Panel: 'function',
  Path: ID,
  Key,
});

/** A function's one output answers to both Result and Output. */
export function nameOf(end?: End | null): string {
  const key = end?.Key === 'Output' ? 'Result' : end?.Key;
  return JSON.stringify([end?.Panel, end?.Path, end?.Panel === 'function' && key]);
}

export function feeding(mapping: Mapping, input: End): Connection | undefined {
  return mapping.Connections.find(({ Right }) => nameOf(Right) === nameOf(input));
}

export function disconnect(mapping: Mapping, input: End): Mapping {
  const old = feeding(mapping, input);
  return { ...mapping, Connections: mapping.Connections.filter((each) => each !== old) };
}

/** An input takes one connection, so a new one replaces the old. */
export function connect(mapping: Mapping, Left: End, Right: End): Mapping {
  const IsForeignKey = feeding(mapping, Right)?.IsForeignKey ?? false;
  return {
    ...mapping,
    Connections: [...disconnect(mapping, Right).Connections, { Left, Right, IsForeignKey }],
  };
}

export function toggleKey(mapping: Mapping, input: End): Mapping {
  const key = feeding(mapping, input);
  const Connections = mapping.Connections.map((each) =>
    each === key ? { ...each, IsForeignKey: !each.IsForeignKey } : each,
  );
  return { ...mapping, Connections };
}

/** Whether it marks a key, or writes all of the one that its target was last imported by. */
export function hasKey(mapping: Mapping, earlier: string[]): boolean {
  return (
    mapping.Connections.some(({ IsForeignKey }) => IsForeignKey) ||
    (earlier.length > 0 && earlier.every((path) => feeding(mapping, target(path))))
  );
}

export function portsOf({ Function: kind, Settings, Inputs }: MappingFunction) {
  const settings = asObject(Settings);
  const named = asList(settings.Inputs ?? Inputs).map(asText);
  const splits = 'splitRegex' in settings;
  const several = !splits && (kind === 'Concatenate' || kind === 'Calc');
  return {
    inputs: several ? (named.length > 0 ? named : ['A', 'B']) : [...new Set(['Input', ...named])],
    outputs: splits ? asList(settings.Outputs ?? ['0', '1']).map(asText) : ['Result'],
  };
}

/** Puts other functions in place, and drops the connections to ports that are gone. */
export function withFunctions(mapping: Mapping, Functions: MappingFunction[]): Mapping {
  const ports = Functions.flatMap((each) => {
    const { inputs, outputs } = portsOf(each);
    return [...inputs, ...outputs].map((key) => nameOf(port(each, key)));
  });
  const exists = (end?: End | null) => end?.Panel !== 'function' || ports.includes(nameOf(end));
  return {
    Functions,
    Connections: mapping.Connections.filter(({ Left, Right }) => exists(Left) && exists(Right)),
  };
}
