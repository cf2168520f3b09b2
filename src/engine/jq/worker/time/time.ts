import { fail } from '../jq-error.ts';

const ISO = '%Y-%m-%dT%H:%M:%SZ';

export function gmtime(seconds: number): number[] {
  const d = new Date(Math.floor(seconds) * 1000);
  const yearday = Math.floor((d.getTime() - Date.UTC(d.getUTCFullYear(), 0)) / 864e5);
  const second = d.getUTCSeconds() + (seconds - Math.floor(seconds));
  return [
    d.getUTCFullYear(),
    d.getUTCMonth(),
    d.getUTCDate(),
    d.getUTCHours(),
    d.getUTCMinutes(),
    second,
    d.getUTCDay(),
    yearday,
  ];
}
export const localtime = (seconds: number): number[] =>
  gmtime(seconds - new Date(seconds * 1000).getTimezoneOffset() * 60);
export const mktime = (time: readonly number[]): number => Date.UTC(time[0] ?? 1900, ...time.slice(1, 6)) / 1000;
export const strftime = (time: readonly number[], format: string): string =>
  format === ISO ? formatIsoSeconds(mktime(time)) : fail('strftime/1: unknown system failure');
export const strflocaltime = strftime;
export const strptime = (text: string, format: string): (number | string)[] =>
  format === ISO ? gmtime(parseIsoSeconds(text)) : fail(`date "${text}" does not match format "${format}"`);
export const parseIsoSeconds = (text: string): number => Date.parse(text) / 1000;
export const formatIsoSeconds = (seconds: number): string => `${new Date(seconds * 1000).toISOString().slice(0, 19)}Z`;
