/** The conversions that stand for others, in the C locale. */
export const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

const MOST_CACHED = 256;

/** Formats are few and records many, so each format is read once. */
export function cachedByFormat<Compiled>(compile: (format: string) => Compiled): (format: string) => Compiled {
  const cache = new Map<string, Compiled>();
  return (format) => {
    let compiled = cache.get(format);
    if (compiled === undefined) {
      if (cache.size >= MOST_CACHED) cache.clear();
      compiled = compile(upToNul(format));
      cache.set(format, compiled);
    }
    return compiled;
  };
}

/** As much of a string as C sees. */
export function upToNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}
