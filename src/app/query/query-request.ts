export interface Request {
  readonly program: string;
  /** Run the program once, on an array of all top-level values. */
  readonly slurp: boolean;
}

/** How a program that Lode writes asks for an array of all top-level values, without Slurp. */
export const ALL_RECORDS = '[., inputs]';

/** No jq program can start so, and it reads as it would on a command line. */
const SLURP = '--slurp ';

/** A request as the one string that links, the history and saved queries keep. */
export function formatRequest({ program, slurp }: Request): string {
  const text = program.trim();
  return text && slurp ? SLURP + text : text;
}

export function parseRequest(query: string): Request {
  const slurp = query.startsWith(SLURP);
  return { program: slurp ? query.slice(SLURP.length) : query, slurp };
}
