declare global {
  interface JSON {
    rawJSON(text: string): unknown;
  }
}

export const keepsNumbersExact = 'rawJSON' in JSON;

/** A number that a double would change, or would write differently, such as 12.50. */
export class Exact {
  constructor(readonly digits: string) {}

  toString() {
    return this.digits;
  }

  toJSON() {
    return JSON.rawJSON(this.digits);
  }
}

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Exact)
  );
}

export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function isNumber(value: unknown): value is number | Exact {
  return typeof value === 'number' || value instanceof Exact;
}

/** Like JSON.parse, but every number is written back by JSON.stringify as it came. */
export function parse(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown, context?: { source?: string }) =>
    typeof value === 'number' && context?.source && context.source !== String(value)
      ? new Exact(context.source)
      : value,
  );
}

/** The number that a person typed, if it is one. */
export function typedNumber(text: string): Exact | undefined {
  const parts = /^(?:\+|(-))?0*(\d+(?:\.\d+)?)$/.exec(text.trim().replace(/^([+-]?)\./, '$10.'));
  return parts ? new Exact((parts[1] ?? '') + (parts[2] ?? '')) : undefined;
}

/** Any value as a line of text; nothing for a missing one. */
export function asText(value: unknown): string {
  if (value === null || value === undefined) {
    return '';
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}
