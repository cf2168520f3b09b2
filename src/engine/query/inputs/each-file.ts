// `input_filename` in a document that is made of several files.
import type { DocumentPart } from '../../document/json-document.ts';
import { type Expression, isIterate, literal, mappingOf, pipe, stepsOf } from '../../jq/shared/expression.ts';
import { eachRecord } from '../plan/each-record.ts';
import type { OnFailure } from '../plan/failures.ts';
import type { Job, Lines } from '../plan/job.ts';
import { allOrNothing, joined } from '../plan/lines.ts';
import { onEachLine } from '../plan/on-each-line.ts';
import { childrenOf } from '../plan/records.ts';
import type { Records } from '../plan/value.ts';
import { QueryError } from '../shared/query-error.ts';
import { calls, withCall } from './input-use.ts';
import type { QueryInput } from './query-input.ts';

export const asksForFile = (program: Expression, { document }: QueryInput) =>
  document.parts !== undefined && (calls(program, 'input_filename/0') || calls(program, 'input_line_number/0'));

export const fileNotKnown = () =>
  new QueryError(
    'runtime',
    'The files are read as one document, so input_filename needs a filter on single records: with no slurp, and for an array after `.[] |` or in map(). There is no input_line_number; for that, name the files one by one.',
  );

const nameOfPart = ({ name }: QueryInput, part: DocumentPart) =>
  name ? `${name.replace(/[\\/]+$/, '')}/${part.name}` : part.name;

/** Runs a program on each record, told which file that came from. */
export async function* eachFile(
  job: Job,
  program: Expression,
  input: QueryInput,
  records: Records,
  onFailure?: OnFailure,
): Lines {
  for (const part of input.document.parts ?? []) {
    const [from, to] = [Math.max(part.from, records.from), Math.min(part.to, records.to)];
    const named = withCall(program, 'input_filename/0', literal(nameOfPart(input, part)));
    if (from < to) yield* eachRecord(job, stepsOf(named), { ...records, from, to }, onFailure);
  }
}

/** The same for the items of an array, which the program must go through first. */
export function eachFileOfArray(job: Job, program: Expression, input: QueryInput): Lines {
  const { document } = input;
  const items = childrenOf({ document, node: document.root, path: [] });
  const [first, ...rest] = stepsOf(program);
  if (first && isIterate(first)) return eachFile(job, pipe(...rest), input, items);
  const mapping = first && mappingOf(first);
  if (!mapping || calls(pipe(...rest), 'input_filename/0')) throw fileNotKnown();
  return onEachLine(job, rest, (job) => allOrNothing(job, joined(eachFile(job, pipe(...mapping), input, items))));
}
