// The points of GeoJSON (RFC 7946), which puts longitude before latitude.
import type { Context } from './context';
import type { Format } from './format';
import type { Reader } from './input';
import { parseJson } from './json/syntax';
import { isObject, type JsonObject, textOf } from './json/values';
import { checkLimit } from './limits';
import { counted, listed, quote, refuse } from './refuse';

const SHAPE = /^(?:Multi)?(?:LineString|Polygon)$/;

interface Place {
  position: number[];
  /** The feature's properties, and its id. */
  properties: JsonObject;
  /** From 1. */
  feature: number;
}

class Collector {
  readonly places: Place[] = [];
  /** The types of the geometries that are no points. */
  readonly others: string[] = [];
  private features = 0;

  add(value: unknown, properties: JsonObject = {}, depth = 0): void {
    checkLimit('nesting', depth);
    const addAll = (list: unknown): void => {
      for (const each of this.listOf(list)) this.add(each, properties, depth + 1);
    };
    if (Array.isArray(value)) return addAll(value);
    const { type, features, geometry, geometries, coordinates, ...rest } = isObject(value)
      ? value
      : this.refuse('Expected a feature or a geometry.');
    if (type === 'FeatureCollection') addAll(features);
    else if (type === 'GeometryCollection') addAll(geometries);
    else if (type === 'Feature') {
      this.features++;
      const own = { id: rest.id, ...(isObject(rest.properties) && rest.properties) };
      if (geometry) this.add(geometry, own, depth + 1);
      else this.others.push('no geometry');
    } else if (type === 'Point') this.addPoint(coordinates, properties);
    else if (type === 'MultiPoint') {
      for (const position of this.listOf(coordinates)) this.addPoint(position, properties);
    } else if (SHAPE.test(textOf(type) ?? '')) this.others.push(String(type));
    else if (type === 'Topology') refuse('This is TopoJSON. Convert it to GeoJSON first.');
    else this.refuse(`The type ${quote(textOf(type) ?? '')} is none of GeoJSON's.`);
  }

  private addPoint(written: unknown, properties: JsonObject): void {
    const position = this.listOf(written);
    if (position.length === 0) return void this.others.push('no geometry');
    if (position.length < 2 || !position.every((v): v is number => Number.isFinite(v))) {
      this.refuse('A position must be two or three numbers.');
    }
    checkLimit('points', this.places.push({ position, properties, feature: this.features }));
  }

  private listOf(value: unknown): unknown[] {
    return Array.isArray(value)
      ? value
      : this.refuse('A list of features or positions is missing.');
  }

  private refuse(cause: string): never {
    return refuse(cause, this.features > 0 ? `feature ${this.features}` : undefined);
  }
}

/** Files from before the standard may name a system of coordinates. EPSG's 4000s are in degrees. */
function projectionOf(root: unknown): string | undefined {
  const properties = isObject(root) && isObject(root.crs) ? root.crs.properties : undefined;
  const name = isObject(properties) ? textOf(properties.name ?? properties.code) : undefined;
  return name && !/CRS:?(?:84|83|27)|(?<!\d)(?:4\d{3}|6318|6668|7844)$/.test(name)
    ? name
    : undefined;
}

function labelsOf(places: Place[], context: Context): string[] | undefined {
  const textsOf = (key: string): (string | undefined)[] =>
    places.map(({ properties }) => textOf(properties[key]));
  const keys = Object.keys(places[0].properties).filter((key) => textOf(places[0].properties[key]));
  const guess = [/^(?:name|label|title)$/i, /name/i, /^id$/i]
    .flatMap((pattern) => keys.filter((key) => pattern.test(key)))
    .at(0);
  const key = context.choose('labels', guess ?? 'none', [...keys, 'none']);
  if (key === 'none') return undefined;
  const labels = textsOf(key);
  if (!labels.some(Boolean)) refuse(`No point has the property ${quote(key)}.`);
  return labels.map((label) => label ?? '');
}

const read: Reader = ({ text }, context) => {
  // A sequence of GeoJSON texts starts each with a record separator.
  const root = parseJson(text.replaceAll('\x1e', ''));
  const collector = new Collector();
  collector.add(root);
  const { places, others } = collector;
  const skipped = `${counted(others.length, 'feature')} (${listed([...new Set(others)])})`;
  if (places.length === 0) {
    const only = others.length > 0 ? `, only ${skipped}. Export their centres or corners` : '';
    refuse(`This GeoJSON holds no points${only}.`);
  }
  if (others.length > 0) context.warn(`Only points are read, so it leaves out ${skipped}.`);
  if (places.some(({ position }) => position.length > 2 && position[2] !== 0)) {
    context.warn('The third coordinate, which is the height, was not used.');
  }
  const projection = projectionOf(root);
  if (projection) {
    context.warn(
      `The coordinates are in ${quote(projection)}, and were taken as those of a plane.`,
    );
  }
  const coordinates = new Float64Array(2 * places.length);
  places.forEach(({ position: [x, y] }, at) =>
    coordinates.set(projection ? [x, y] : [y, x], 2 * at),
  );
  return {
    type: 'points',
    dimensions: 2,
    coordinates,
    labels: labelsOf(places, context),
    metric: projection ? undefined : 'great-circle',
    place: (at) => (places[at].feature ? `feature ${places[at].feature}` : `point ${at + 1}`),
  };
};

const GEOMETRY =
  /^[^{}]*\{[^{}]*"type"\s*:\s*"(?:(?:Multi)?(?:Point|LineString|Polygon)|GeometryCollection|Topology)"/;

export const geojson: Format = {
  name: 'geojson',
  label: 'GeoJSON points',
  extensions: ['geojson', 'geojsonl', 'geojsons'],
  recognizes: ({ head, start }) =>
    /^\W?[{[]/.test(start) &&
    /"(?:coordinates|features|geometries|arcs)"\s*:/.test(head) &&
    (/"type"\s*:\s*"Feature(?:Collection)?"/.test(head) || GEOMETRY.test(head)),
  read,
};
