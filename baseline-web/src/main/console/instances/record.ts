import { asList, asObject, asText, parse, typedNumber, type JsonObject } from '../api/json';
import type { Field } from '../workflows/models';

/** A form holds what was typed as text, and a list as one entry for each line. */
export interface Entries {
  [field: string]: string | Entries[] | undefined;
}

/** A form that starts from a record, or else from the model's defaults. */
export function entriesFor(fields: Field[], record: unknown = {}): Entries {
  return Object.fromEntries(
    fields.map(({ name, type, default_value, fields: items }) => {
      const value = Object.hasOwn(asObject(record), name) ? asObject(record)[name] : default_value;
      return [
        name,
        type === 'list' ? asList(value).map((line) => entriesFor(items, line)) : asText(value),
      ];
    }),
  );
}

/** What is left empty is left out. What does not fit its type goes as text, for the node to refuse. */
export function recordOf(fields: Field[], entries: Entries): JsonObject {
  return Object.fromEntries(
    fields.flatMap((field) => {
      const entry = entries[field.name] ?? '';
      if (field.type === 'list') {
        return [
          [
            field.name,
            Array.isArray(entry) ? entry.map((line) => recordOf(field.fields, line)) : [],
          ],
        ];
      }
      return typeof entry === 'string' && entry !== ''
        ? [[field.name, valueOf(field.type, entry)]]
        : [];
    }),
  );
}

function valueOf(type: string, text: string): unknown {
  switch (type) {
    case 'integer':
    case 'decimal':
      return typedNumber(text) ?? text;
    case 'boolean':
      return text === 'true';
    case 'string':
    case 'date':
    case 'datetime':
      return text;
    default:
      return jsonOrText(text);
  }
}

export function jsonOrText(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return text;
  }
}
