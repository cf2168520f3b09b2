/** As `JSON.stringify`, but a bigint is written as its digits, however deep it lies. */
export function exactJson(whole: unknown): string {
  const mark = `bigint-${Math.random().toString(36).slice(2)}:`;
  const json = JSON.stringify(whole, (_, value) => (typeof value === 'bigint' ? mark + value : value));
  return json.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
