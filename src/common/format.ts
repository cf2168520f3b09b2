const BYTE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** "1,402,113", or with a noun "1 key" and "2 keys". */
export function formatCount(count: number, noun?: string, plural = `${noun}s`): string {
  // Not `Intl`: loading its data on first use would hold up the first rows.
  const digits = String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
  return noun ? `${digits} ${count === 1 ? noun : plural}` : digits;
}

/** Decimal units: "512 B", "1.5 KB", "200 MB". */
export function formatBytes(bytes: number): string {
  let size = bytes;
  let unit = 0;
  for (; size >= 999.5 && unit < BYTE_UNITS.length - 1; unit++) size /= 1000;
  return `${size.toFixed(unit > 0 && size < 9.95 ? 1 : 0)} ${BYTE_UNITS[unit]}`;
}

/** "340 ms", "1.5 s", "2 min 5 s". */
export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < MINUTE - 50) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** How long ago a time was: "just now", "5 min ago", "2 h ago", "3 days ago". */
export function formatAge(time: number, now = Date.now()): string {
  const age = now - time;
  if (age < MINUTE) return 'just now';
  if (age < HOUR) return `${Math.floor(age / MINUTE)} min ago`;
  if (age < DAY) return `${Math.floor(age / HOUR)} h ago`;
  return `${formatCount(Math.floor(age / DAY), 'day')} ago`;
}
