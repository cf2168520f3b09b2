type Area = 'localStorage' | 'sessionStorage';

// Where storage is denied, even naming the area throws. What is kept here is a convenience, so that is no error.

export function recall<Value>(area: Area, key: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(key) ?? '');
  } catch {
    return undefined;
  }
}

export function remember(area: Area, key: string, value: unknown): void {
  try {
    window[area].setItem(key, JSON.stringify(value));
  } catch {}
}
