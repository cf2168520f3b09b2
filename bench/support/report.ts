// Prints figures as Markdown, a row as soon as it is measured.

export function printTable(title: string, headers: string[]): (...cells: string[]) => void {
  const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  printRow(...headers);
  printRow(...headers.map((_, column) => (column === 0 ? '---' : '--:')));
  return printRow;
}

const rounded = (value: number) => (value < 9.95 ? value.toFixed(1) : Math.round(value).toLocaleString('en'));

export const time = (ms: number) => `${rounded(ms)} ms`;
export const megabytes = (count: number) => (Number.isNaN(count) ? 'not measured' : `${Math.round(count)} MB`);
export const times = (ratio: number) => `${ratio < 3 ? ratio.toFixed(2) : rounded(ratio)}×`;
export const longestTask = (ms: number) => (ms > 0 ? time(ms) : 'under 50 ms');

/** Marks a figure that falls short of its target. */
export const judged = (text: string, isMet: boolean) => (isMet ? text : `**${text}** (missed)`);
export const atLeast = (ratio: number, target: number) => judged(times(ratio), ratio >= target);
export const atMost = (ratio: number, target: number) => judged(times(ratio), ratio <= target);
