import { asText, isNumber, type JsonObject } from '../api/json';

/** 12.5 and 12.50 are the same number, and null is the same as nothing. */
export function same(one: unknown, other: unknown) {
  const plain = (value: unknown) =>
    isNumber(value) ? asText(value).replace(/(?:\.0+|(\.\d*[1-9])0+)$/, '$1') : asText(value);
  return plain(one) === plain(other);
}

export function namesIn(objects: JsonObject[]): string[] {
  return [...new Set(objects.flatMap(Object.keys))];
}

/** A line and what it was before. One that was added or removed has only one of the two. */
export interface Pair {
  now?: JsonObject;
  was?: JsonObject;
}

/** Lines that stayed the same hold their place, so removing one does not mark all that follow it. */
export function paired(lines: JsonObject[], before: JsonObject[]): Pair[] {
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  const pairUpTo = (nowEnd: number, wasEnd: number) => {
    while (i < nowEnd || j < wasEnd) {
      pairs.push({
        now: i < nowEnd ? lines[i++] : undefined,
        was: j < wasEnd ? before[j++] : undefined,
      });
    }
  };
  lines.forEach((line, at) => {
    const twin = before.findIndex(
      (old, k) => k >= j && namesIn([line, old]).every((name) => same(line[name], old[name])),
    );
    if (twin >= 0) {
      pairUpTo(at, twin);
      pairUpTo(at + 1, twin + 1);
    }
  });
  pairUpTo(lines.length, before.length);
  return pairs;
}
