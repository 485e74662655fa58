import type { FeatureCollection, MultiPolygon, Polygon, Position } from 'geojson';
import { canvas, geoJSON, tileLayer, type Layer } from 'leaflet';
import { feature } from 'topojson-client';
import outline from 'world-atlas/countries-50m.json?url';
import { settings } from '../settings';

type Topology = Parameters<typeof feature>[0];
type Countries = FeatureCollection<Polygon | MultiPolygon>;

let countries: Promise<Countries> | undefined;

/** A ring that crosses the date line goes on past it, instead of back across the world. */
function unwrap(ring: Position[]) {
  ring.forEach((point, i) => {
    const jump = (point[0] ?? 0) - (ring[i - 1]?.[0] ?? point[0] ?? 0);
    point[0] = (point[0] ?? 0) - 360 * Math.round(jump / 360);
  });
}

async function readCountries() {
  const world = (await (await fetch(outline)).json()) as Topology;
  const all = feature(world, world.objects.countries as Topology['objects'][string]) as Countries;
  for (const { geometry } of all.features) {
    (geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat()).forEach(
      unwrap,
    );
  }
  return all;
}

/** The tiles that the settings name, or else the bundled outline of the world. */
export async function ground(): Promise<Layer> {
  if (settings.tileUrl) {
    return tileLayer(settings.tileUrl);
  }
  countries ??= readCountries();
  const renderer = canvas({ pane: 'tilePane' });
  const style = { renderer, color: '#bcc5d6', weight: 0.8, fillColor: '#fbfbfd', fillOpacity: 1 };
  return geoJSON(await countries, { style, interactive: false });
}
