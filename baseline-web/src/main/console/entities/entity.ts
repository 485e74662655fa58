import type { Schemas } from '../api/client';
import { asObject, asText, isObject, type JsonObject } from '../api/json';
import { useGet } from '../api/queries';
import { settings } from '../settings';
import { geometryOf } from './geometry';

export type EntityType = Schemas['EntityTypeView'];

const EVERY = { query: { PageSize: 1000 } };

export const useTypes = () => useGet('/entitytypes', EVERY);
export const useStyles = () => useGet('/styles', EVERY);
export const useTags = () => useGet('/tags', EVERY);

const internal = (entity: JsonObject) => asObject(entity.Bruce);

export const idOf = (entity: JsonObject) => asText(internal(entity).ID);
export const baselineOf = (entity: JsonObject) => asObject(internal(entity).Baseline);
export const lookOf = (entity: JsonObject) => asObject(internal(entity).Look);

export function attributesOf(entity: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(entity).filter(([key]) => key !== 'Bruce'));
}

/** Each value outside a list, by its path. */
export function leavesOf(record: JsonObject, prefix = ''): Map<string, unknown> {
  return new Map(
    Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
      const path = prefix + (key.includes('/') ? `"${key}"` : key);
      return isObject(value) ? [...leavesOf(value, `${path}/`)] : [[path, value]];
    }),
  );
}

export function pathsIn(entities: JsonObject[]): string[] {
  return [...new Set(entities.flatMap((entity) => [...leavesOf(attributesOf(entity)).keys()]))];
}

export function cssColour(resolved: unknown): string {
  const { red, green, blue, alpha } = asObject(resolved);
  return `rgba(${[red, green, blue, alpha].map(Number).join(', ')})`;
}

/** The colour that stands for an entity: that of its point, its line or its area. */
export function colourOf(entity: JsonObject): string {
  const look = lookOf(entity);
  const kind = geometryOf(entity)?.type ?? 'Point';
  if (kind.endsWith('Polygon')) {
    return cssColour(asObject(look.polygonStyle).fillColor);
  }
  return cssColour(
    kind.endsWith('String')
      ? asObject(look.polylineStyle).lineColor
      : asObject(look.pointStyle).color,
  );
}

/** An icon that the page's content policy lets it load. */
export function iconOf(entity: JsonObject): string | undefined {
  const { Type, iconUrl } = asObject(lookOf(entity).pointStyle);
  const url = Type === 'ICON' && iconUrl ? URL.parse(asText(iconUrl), location.origin) : null;
  const admits = (origin: string) =>
    new RegExp(`^${origin.replaceAll('.', '\\.').replace('*', '.+')}$`).test(url?.origin ?? '');
  return url && (url.href.startsWith('data:image/') || settings.imageOrigins.some(admits))
    ? url.href
    : undefined;
}
