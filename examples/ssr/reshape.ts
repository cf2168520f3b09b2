interface Flight {
  /** In minutes. */
  delay: number;
  /** In miles. */
  distance: number;
  /** The hour of the day, with a fraction. */
  time: number;
}

export const HOURS = Array.from({ length: 18 }, (_, index) => 6 + index);
/** The least distance of each band. */
export const BANDS = [0, 250, 500, 1000, 1500];

export interface Report {
  minutes: number;
  flights: number;
  /** By band, then by hour. */
  cells: { all: number; late: number }[][];
}

/** Fetches and parses the whole file, which would stall a server's other requests as much as it would a page. */
export async function reshape({ url, minutes }: { url: string; minutes: number }): Promise<Report> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  const flights: Flight[] = await response.json();

  const cells = BANDS.map(() => HOURS.map(() => ({ all: 0, late: 0 })));
  for (const { delay, distance, time } of flights) {
    const cell = cells[BANDS.findLastIndex((least) => distance >= least)]?.[HOURS.indexOf(Math.floor(time))];
    if (!cell) continue;
    cell.all++;
    if (delay > minutes) cell.late++;
  }
  return { minutes, flights: flights.length, cells };
}
