// Builds the benchmark's documents from real data, and keeps them in .cache/bench.
// Flights (US Bureau of Transportation Statistics) and earthquakes (US Geological Survey) come from vega-datasets;
// the deep object is MDN's browser-compat-data. Ids and values are varied, so that no two records are alike.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';

export type Shape = 'dense' | 'nested' | 'deep';
/** `json` is one value: an array of records or, for the deep shape, an object. */
export type Layout = 'json' | 'jsonl';

export interface BenchDocument {
  readonly name: string;
  readonly shape: Shape;
  readonly layout: Layout;
  readonly path: string;
}

interface Flight {
  date: string;
  delay: number;
  distance: number;
}

interface Earthquake {
  id: string;
  properties: { mag: number; time: number; sig: number };
  geometry: { coordinates: number[] };
}

const FOLDER = '.cache/bench';
const WRITE_CHARACTERS = 2 ** 22;

const load = <Data>(path: string): Data => JSON.parse(readFileSync(`node_modules/${path}`, 'utf8'));

/** Whole numbers from -spread to spread, in the same order on every run. */
function jitterer(): (spread: number) => number {
  let state = 2001;
  return (spread) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * (2 * spread + 1)) - spread;
  };
}

function* flights(): Generator<string> {
  const real = load<Flight[]>('vega-datasets/data/flights-20k.json');
  const jitter = jitterer();
  for (let round = 0, id = 0; ; round++) {
    for (const flight of real) {
      const date = `${2001 + (round % 900)}${flight.date.slice(4)}`;
      const varied = { date, delay: flight.delay + jitter(9), distance: flight.distance + jitter(20) };
      yield JSON.stringify({ id: id++, ...flight, ...varied });
    }
  }
}

function* earthquakes(): Generator<string> {
  const real = load<{ features: Earthquake[] }>('vega-datasets/data/earthquakes.json').features;
  const jitter = jitterer();
  const nudge = (value: number, unit: number) => Math.round(value * unit + jitter(30)) / unit;
  for (let round = 0; ; round++) {
    for (const { id, properties, geometry, ...rest } of real) {
      const { mag, time, sig } = properties;
      yield JSON.stringify({
        ...rest,
        properties: { ...properties, mag: nudge(mag, 100), time: time + jitter(1e9), sig: nudge(sig, 1) },
        geometry: { ...geometry, coordinates: geometry.coordinates.map((value) => nudge(value, 1e4)) },
        id: `${id}-${round}`,
      });
    }
  }
}

/** Each feature of the web platform, with all that is under it, as a key and a value. */
function* features(): Generator<[key: string, value: string]> {
  const { __meta, browsers, ...areas } = load<Record<string, object>>('@mdn/browser-compat-data/data.json');
  const jitter = jitterer();
  for (let round = 0; ; round++) {
    for (const [area, entries] of Object.entries(areas)) {
      for (const [name, feature] of Object.entries(entries)) {
        const key = `${area}.${name}.${round}`;
        const text = JSON.stringify({ id: key, area, rank: jitter(500), feature });
        yield [key, text.replaceAll(/(?<="version_added":")\d+/g, (version) => String(+version + 3 + jitter(3)))];
      }
    }
  }
}

function* children(shape: Shape, layout: Layout): Generator<string> {
  if (shape === 'dense') yield* flights();
  else if (shape === 'nested') yield* earthquakes();
  else for (const [key, value] of features()) yield layout === 'json' ? `${JSON.stringify(key)}:${value}` : value;
}

function write(path: string, shape: Shape, layout: Layout, bytes: number): void {
  const [open, separator, close] = layout === 'jsonl' ? ['', '\n', '\n'] : shape === 'deep' ? '{,}' : '[,]';
  const file = openSync(path, 'w');
  let written = 0;
  let pending = '';
  let before = open;
  for (const child of children(shape, layout)) {
    pending += before + child;
    before = separator;
    if (written + pending.length >= bytes) break;
    if (pending.length < WRITE_CHARACTERS) continue;
    written += writeSync(file, pending);
    pending = '';
  }
  writeSync(file, pending + close);
  closeSync(file);
}

export function benchDocument(shape: Shape, layout: Layout, megabytes: number): BenchDocument {
  const name = `${shape}-${megabytes}MB.${layout}`;
  const path = resolve(FOLDER, name);
  if (!existsSync(path)) {
    mkdirSync(FOLDER, { recursive: true });
    write(`${path}.part`, shape, layout, megabytes * 1e6);
    renameSync(`${path}.part`, path);
  }
  return { name, shape, layout, path };
}

export function everyDocument(megabytes: number): BenchDocument[] {
  const shapes: Shape[] = ['dense', 'nested', 'deep'];
  return shapes.flatMap((shape) => [benchDocument(shape, 'json', megabytes), benchDocument(shape, 'jsonl', megabytes)]);
}
