import { BANDS, HOURS, type Report } from './reshape.ts';

export const DELAYS = [15, 30, 60, 120] as const;

/** A share of fewer flights than this says little. */
const FEWEST_FLIGHTS = 30;

const each = <Item>(items: readonly Item[], html: (item: Item, index: number) => string) => items.map(html).join('');
const bandName = (index: number) => BANDS[index] + (BANDS[index + 1] ? `–${BANDS[index + 1]}` : '+');

export function render({ minutes, flights, cells }: Report, where: string): string {
  const shares = cells.map((row) => row.map(({ all, late }) => (all < FEWEST_FLIGHTS ? undefined : late / all)));
  const worst = Math.max(...shares.flat().map((share) => share ?? 0));

  const button = (delay: number) =>
    `<button name="minutes" value="${delay}" aria-pressed="${delay === minutes}">${delay} min</button>`;
  const cell = (share?: number) =>
    share === undefined ? '<td>–</td>' : `<td style="--heat: ${share / worst}">${(share * 100).toFixed(1)}</td>`;
  const row = (band: (number | undefined)[], index: number) =>
    `<tr><th scope="row">${bandName(index)} miles</th>${each(band, cell)}</tr>`;

  return `
    <p class="controls">Late by over ${each(DELAYS, button)}</p>
    <figure tabindex="0">
      <figcaption>Late flights in every 100, by distance and hour of the day</figcaption>
      <table>
        <tr><td></td>${each(HOURS, (hour) => `<th scope="col">${hour}</th>`)}</tr>
        ${each(shares, row)}
      </table>
    </figure>
    <p role="status">${flights.toLocaleString('en')} flights, reshaped by a worker in <b>${where}</b>.</p>`;
}
