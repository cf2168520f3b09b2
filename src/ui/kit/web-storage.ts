type Area = 'localStorage' | 'sessionStorage';

// Only conveniences are kept here, so storage that is denied or full is passed over in silence.

export function readStored<Value>(area: Area, key: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(key) ?? '');
  } catch {
    return undefined;
  }
}

export function writeStored(area: Area, key: string, value: unknown): void {
  try {
    window[area].setItem(key, JSON.stringify(value));
  } catch {}
}
