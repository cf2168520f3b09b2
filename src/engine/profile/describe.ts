// The words for a profile's figures, which the page and the command share.
import type { FieldProfile, Percentile, Sample } from './shared/types.ts';

/** "12%", and never "0%" for some or "100%" for not all. */
export function formatShare(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  if (percent > 0 && percent < 0.1) return '<0.1%';
  if (percent > 99.9 && percent < 100) return '>99.9%';
  return `${Number(percent.toFixed(percent < 10 || percent > 99 ? 1 : 0))}%`;
}

export function formatSample({ json, truncated }: Sample): string {
  return truncated ? `${json.replace(/"$/, '')}…` : json;
}

/** An estimate loses the digits that mean nothing. Its `error`, of two digits, is rounded up and allows for that. */
export function roundPercentile({ value, estimated, error }: Percentile): { value: number; error: number } {
  if (!estimated) return { value, error };
  const power = Math.floor(Math.log10(error)) - 1;
  const digits = Math.floor(Math.log10(Math.abs(value))) - power + 1;
  const rounded = Number(value.toPrecision(Math.max(1, Math.min(17, digits))));
  const units = Math.ceil((error + Math.abs(rounded - value)) / 10 ** power);
  return { value: rounded, error: Number.isFinite(units) ? Number(`${units}e${power}`) : error };
}

/** The least and greatest number, or else string. */
export function rangeOf({ numbers, strings }: FieldProfile): [string, string] | undefined {
  return numbers ? [numbers.min, numbers.max] : strings && [formatSample(strings.min), formatSample(strings.max)];
}

/** The types, the most frequent first. */
export function typesOf({ types }: FieldProfile): [type: string, count: number][] {
  return Object.entries(types).sort(([, a], [, b]) => b - a);
}
