/** See assembly/query/maps.ts. */
export interface MapFunctions {
  beginMaps(count: number): void;
  stepToKey(start: number, end: number): void;
  stepToItem(index: number): void;
  markMap(): void;
}

/** Tells a kernel the paths at which records hold maps. A null stands for every item of an array. */
export function markMaps(
  kernel: MapFunctions,
  maps: readonly (readonly (string | number | null)[])[],
  putText: (text: string) => [start: number, end: number],
): void {
  kernel.beginMaps(maps.length);
  for (const path of maps) {
    for (const step of path) {
      if (typeof step === 'string') kernel.stepToKey(...putText(step));
      else kernel.stepToItem(step ?? 0);
    }
    kernel.markMap();
  }
}
