import 'leaflet/dist/leaflet.css';

import type { Geometry } from 'geojson';
import { circleMarker, featureGroup, geoJSON, icon, map, marker, Path } from 'leaflet';
import type { LatLng, Map, PathOptions } from 'leaflet';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { asObject, type JsonObject } from '../api/json';
import { settings } from '../settings';
import { cssColour, iconOf, idOf, lookOf } from './entity';
import classes from './EntityMap.module.css';
import { geometryOf } from './geometry';
import { ground } from './ground';

const ICON_PIXELS = 28;
const EQUATOR_METRES = 40_075_017;

interface Props {
  entities: JsonObject[];
  legend: ReactNode;
  selected?: string;
  select?: (id: string) => void;
}

/** Draws entities in their resolved look. The table beside it gives the keyboard the same choices. */
export function EntityMap({ entities, legend, selected, select }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const framed = useRef(false);
  const [view, setView] = useState<Map>();
  const [zoom, setZoom] = useState(2);
  const pick = useEffectEvent((id: string) => select?.(id));

  useEffect(() => {
    const options = {
      attributionControl: false,
      scrollWheelZoom: false,
      trackResize: false,
      zoomAnimation: false,
    };
    const created = map(element.current as HTMLElement, {
      ...options,
      minZoom: 1,
      maxZoom: 18,
      zoomSnap: 0.5,
    });
    let shown = true;
    created.setView([25, 10], 2).on('zoomend', () => setZoom(created.getZoom()));
    void ground().then((layer) => shown && layer.addTo(created));
    // The map also changes size when a panel opens beside it.
    const resizing = new ResizeObserver(() => created.invalidateSize({ animate: false }));
    resizing.observe(created.getContainer());
    setView(created);
    return () => {
      shown = false;
      resizing.disconnect();
      created.remove();
    };
  }, []);

  useEffect(() => {
    if (!view) {
      return;
    }
    const drawn = featureGroup().addTo(view);
    for (const { entity, geometry } of bottomFirst(entities)) {
      const id = idOf(entity);
      // Leaflet would take a string for markup.
      const label = Object.assign(document.createElement('span'), { textContent: id });
      shapeOf(entity, geometry, id === selected, zoom)
        .bindTooltip(label, { direction: 'top' })
        .on('click', () => pick(id))
        .addTo(drawn)
        .eachLayer(
          (part) => part instanceof Path && part.getElement()?.setAttribute('data-entity', id),
        );
    }
    if (!framed.current && drawn.getBounds().isValid()) {
      framed.current = true;
      view.fitBounds(drawn.getBounds().pad(0.25), {
        maxZoom: settings.tileUrl ? 14 : 6,
        animate: false,
      });
    }
    return () => void drawn.remove();
  }, [view, entities, selected, zoom]);

  return (
    <div className={classes.frame}>
      <div ref={element} className={classes.map} role="group" aria-label="Map" />
      <div className={classes.legend} tabIndex={0}>
        {legend}
      </div>
      <div className={classes.credit}>
        {settings.tileUrl ? settings.tileCredit : 'Natural Earth'}
      </div>
    </div>
  );
}

const isArea = ({ type }: Geometry) => type.endsWith('Polygon');

function lineStyleOf(entity: JsonObject, geometry: Geometry) {
  const { polygonStyle, polylineStyle } = lookOf(entity);
  return asObject(isArea(geometry) ? polygonStyle : polylineStyle);
}

/** Areas and lines by their zIndex, and areas first where it is equal. Points have none, and lie on top. */
function bottomFirst(entities: JsonObject[]) {
  return entities
    .flatMap((entity) => {
      const geometry = geometryOf(entity);
      if (!geometry) {
        return [];
      }
      const level = geometry.type.endsWith('Point')
        ? Number.MAX_VALUE
        : Number(lineStyleOf(entity, geometry).zIndex);
      return { entity, geometry, level };
    })
    .sort((a, b) => a.level - b.level || Number(isArea(b.geometry)) - Number(isArea(a.geometry)));
}

function shapeOf(entity: JsonObject, geometry: Geometry, selected: boolean, zoom: number) {
  const look = lookOf(entity);
  const line = lineStyleOf(entity, geometry);
  const metresPerPixel = EQUATOR_METRES / 2 ** (zoom + 8);
  const width = Number(line.lineWidth) / (line.lineWidthUnits === 'm' ? metresPerPixel : 1);
  const outline: PathOptions = {
    color: cssColour(line.lineColor),
    weight: Math.max(1, width) + (selected ? 2 : 0),
    fillColor: cssColour(asObject(look.polygonStyle).fillColor),
    fillOpacity: 1,
  };
  return geoJSON(geometry, {
    style: (part) => (part?.geometry.type.endsWith('Point') ? {} : outline),
    pointToLayer: (_, place) => pointAt(place, entity, selected),
  });
}

function pointAt(place: LatLng, entity: JsonObject, selected: boolean) {
  const { size, color, iconScale } = asObject(lookOf(entity).pointStyle);
  const iconUrl = iconOf(entity);
  if (iconUrl) {
    const side = ICON_PIXELS * Number(iconScale);
    return marker(place, { icon: icon({ iconUrl, iconSize: [side, side] }), alt: idOf(entity) });
  }
  return circleMarker(place, {
    radius: Number(size) / 2,
    fillColor: cssColour(color),
    fillOpacity: 1,
    color: selected ? '#141b31' : 'white',
    weight: selected ? 3 : 1.5,
  });
}
