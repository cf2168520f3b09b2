const ABOUT_TICKS = 6;
const SUFFIXES = ['', 'k', 'M', 'B', 'T'];

export interface Scale {
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** From 0 at the low end to 1 at the high one. */
  place(value: number): number;
}

function labelOf(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential();
  const thousands = size < 1000 ? 0 : Math.floor(Math.log10(size) / 3);
  return `${Number((value / 1000 ** thousands).toPrecision(12))}${SUFFIXES[thousands]}`;
}

/** An axis with round ticks that spans the values and zero, so that lengths can be compared. */
export function scaleFor(values: readonly (number | undefined)[]): Scale {
  let [least, greatest] = [0, 0];
  for (const value of values) [least, greatest] = [Math.min(least, value ?? 0), Math.max(greatest, value ?? 0)];
  const isWhole = values.every((value) => Number.isInteger(value ?? 0));
  const rough = Math.max(greatest / ABOUT_TICKS - least / ABOUT_TICKS, isWhole ? 1 : 1e-300);
  const power = Math.floor(Math.log10(rough));
  const digit = [1, 2, 5].find((digit) => digit * 10 ** power >= rough) ?? 10;
  const step = Number(`${digit}e${power}`);
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(greatest / step) - first);
  // Parsing gives the double nearest to 0.3, which multiplying does not.
  const ticks = Array.from({ length: steps + 1 }, (_, at) => Number(`${(first + at) * digit}e${power}`));
  return {
    ticks: ticks.filter(Number.isFinite).map((value) => ({ value, label: labelOf(value) })),
    place: (value) => (value / step - first) / steps,
  };
}
