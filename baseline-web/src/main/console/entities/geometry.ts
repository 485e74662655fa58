import type { Geometry } from 'geojson';
import { asObject, isNumber, type JsonObject } from '../api/json';

type Check = (value: unknown) => boolean;

const listOf =
  (check: Check, least = 0): Check =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(check);

const isPosition: Check = (value) => {
  const [longitude = NaN, latitude = NaN] = listOf(isNumber)(value) ? (value as number[]) : [];
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
};

const isRing: Check = (value) => {
  const corner = (at: number) => (value as unknown[][]).at(at)?.map(Number).join();
  return listOf(isPosition, 4)(value) && corner(0) === corner(-1);
};

const COORDINATES = new Map<unknown, Check>([
  ['Point', isPosition],
  ['MultiPoint', listOf(isPosition)],
  ['LineString', listOf(isPosition, 2)],
  ['MultiLineString', listOf(listOf(isPosition, 2))],
  ['Polygon', listOf(isRing, 1)],
  ['MultiPolygon', listOf(listOf(isRing, 1))],
]);

/** By section 3.1 of RFC 7946. An attribute can hold anything, and Leaflet throws at the rest. */
function isGeometry(value: unknown): boolean {
  const { type, coordinates, geometries } = asObject(value);
  return type === 'GeometryCollection'
    ? listOf(isGeometry)(geometries)
    : !!COORDINATES.get(type)?.(coordinates);
}

/** As in the GeoJSON export: its own geometry, else its location, else an attribute that is one. */
export function geometryOf(entity: JsonObject): Geometry | undefined {
  const { VectorGeometry, Location } = asObject(entity.Bruce);
  const { longitude, latitude } = asObject(Location);
  const point = { type: 'Point', coordinates: [longitude, latitude] };
  const found = [VectorGeometry, point, ...Object.values(entity)].find(isGeometry);
  // Exact numbers become doubles on the way.
  return found ? (JSON.parse(JSON.stringify(found)) as Geometry) : undefined;
}
