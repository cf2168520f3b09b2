import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import type { ProgramPlace } from '../shared/query-error.ts';
import { runRealJq } from './real-jq.ts';
import type { Outcome } from './run-batch.ts';

export const COMPILE_ERROR_STATUS = 3;
const COMPILE_ERROR = /^jq: error: (.*?)(?: at <top-level>, line (\d+), column (\d+):\n.*\n *(\^*))?$/m;
const RUNTIME_ERROR = /^jq: error \(at [^)]*\)( \(not a string\))?: /m;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export interface SyntaxFault {
  readonly message: string;
  readonly place?: ProgramPlace;
}

/** jq counts columns in bytes. */
function placeIn(program: string, line: number, column: number, length: number): ProgramPlace {
  const lines = program.split('\n');
  const lineStart = lines.slice(0, line - 1).reduce((total, { length }) => total + length + 1, 0);
  const bytes = encoder.encode(lines[line - 1]);
  const indexOf = (offset: number) => lineStart + decoder.decode(bytes.subarray(0, offset)).length;
  return { from: indexOf(column - 1), to: indexOf(column - 1 + length) };
}

/** Has real jq compile a program, without running it. */
export async function findSyntaxFault(program: string): Promise<SyntaxFault | undefined> {
  const { stderr, exitCode } = await runRealJq(program, '');
  if (exitCode !== COMPILE_ERROR_STATUS) return undefined;
  const [, message = stderr, line, column, marks = ''] = COMPILE_ERROR.exec(stderr) ?? [];
  return { message, place: line ? placeIn(program, Number(line), Number(column), marks.length) : undefined };
}

export interface WholeRun {
  readonly source: Source;
  readonly span: Span;
  readonly program: string;
  readonly slurp: boolean;
}

/** Leaves a program and all its input to real jq. */
export async function runWhole({ source, span, program, slurp }: WholeRun) {
  const input = decoder.decode(await readSpan(source, span));
  const { stdout, stderr, exitCode } = await runRealJq(program, input, slurp ? ['--slurp'] : []);
  const bytes = encoder.encode(stdout && `${stdout}\n`);
  const [log = '', notString = '', message, ...others] = stderr.split(RUNTIME_ERROR);
  let outcome: Outcome = { log };
  if (message !== undefined) {
    outcome = { log, failure: { message: message.trimEnd() + notString, position: 0, count: 1 + others.length / 2 } };
  } else if (exitCode !== 0) {
    outcome = { failure: { message: stderr || `The program halted with status ${exitCode}.`, position: 0, count: 1 } };
  }
  return { ...outcome, bytes };
}
