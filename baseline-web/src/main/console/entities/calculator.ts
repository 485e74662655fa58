import { asList, asObject, asText, typedNumber } from '../api/json';

/** The style calculator's types of item. */
export const Kind = { colour: 0, input: 1, gradient: 2, mapping: 3, tag: 4, random: 5 } as const;

/** An item with all its parts as text, whichever its type. */
export interface Item {
  type: number;
  /** The colour or the input itself, or the attribute that a gradient or a mapping reads. */
  text: string;
  /** A gradient's positions and colours, or a mapping's matches and results. */
  pairs: [string, string][];
}

export function itemsOf(setting: unknown): Item[] {
  return asList(setting)
    .map(asObject)
    .map(({ type, value }) => {
      const { field, points, values } = asObject(value);
      const pairs = asList(points ?? values)
        .map(asObject)
        .map((each): [string, string] => [
          asText(each.position ?? each.fieldValue),
          asText(each.color ?? each.appliedValue),
        ]);
      return { type: Number(type), text: asText(field ?? value), pairs };
    });
}

export function settingOf(items: Item[]) {
  return items.map(({ type, text: field, pairs }) => {
    switch (type) {
      case Kind.gradient: {
        const points = pairs.map(([at, color]) => ({ position: typedNumber(at) ?? at, color }));
        return { type, value: { field, points } };
      }
      case Kind.mapping: {
        const values = pairs.map(([fieldValue, appliedValue]) => ({ fieldValue, appliedValue }));
        return { type, value: { field, values } };
      }
      default:
        return type < Kind.gradient ? { type, value: field } : { type };
    }
  });
}
