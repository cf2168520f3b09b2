export const SIDE = 8;
const LENGTHS = [4, 3, 3, 2];

/** Ships, each a list of cells. Cells are numbered from 0, row by row. */
export type Fleet = number[][];

function shipAt(bow: number, length: number, step: number): number[] {
  return Array.from({ length }, (_, part) => bow + part * step);
}

function isShip(cells: number[], length: number): boolean {
  const [bow = 0] = cells;
  const lies = (step: number) => shipAt(bow, length, step).join() === cells.join();
  return (lies(1) && (bow % SIDE) + length <= SIDE) || (lies(SIDE) && Math.floor(bow / SIDE) + length <= SIDE);
}

export function isFleet(ships: Fleet): boolean {
  const overlaps = new Set(ships.flat()).size < ships.flat().length;
  return !overlaps && ships.length === LENGTHS.length && LENGTHS.every((length, at) => isShip(ships[at] ?? [], length));
}

export function randomFleet(): Fleet {
  const ships = LENGTHS.map((length) =>
    shipAt(Math.floor(Math.random() * SIDE ** 2), length, Math.random() < 0.5 ? 1 : SIDE),
  );
  return isFleet(ships) ? ships : randomFleet();
}
