import { formatCount } from '../common/format.ts';
import type { Owned } from '../common/ownership.ts';
import { asComparable } from '../engine/compare/as-comparable.ts';
import type { Format } from '../engine/compare/shared/frame.ts';
import { checkRules } from '../engine/compare/shared/rules.ts';
import type { KeyFlaw, Rules, Summary } from '../engine/compare/shared/types.ts';
import { writeChanges } from '../engine/compare/write-changes.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import { formatPath } from '../engine/document/path-syntax.ts';
import type { Engine } from '../engine/engine.ts';
import { openDocument } from '../engine/input/open-document.ts';
import { EMPTY_DOCUMENT, InputError } from '../engine/input/shared/input-errors.ts';
import { isNamedAsLines } from '../engine/patch/as-records.ts';
import { bytesSource } from '../engine/source/source.ts';
import { openStream } from './output-stream.ts';
import { EXIT, endWith, ToldError, UsageError } from './shared/exit-status.ts';
import { describePlace, InputReport, STDIN, tellUnreadable } from './shared/findings.ts';
import type { InputOptions } from './shared/input-options.ts';
import { reportError, showProgress, warn } from './shared/terminal.ts';
import { openInput } from './shared/with-document.ts';
import { escaped, type Output, writeThrough } from './write-output.ts';

export interface DiffOptions extends InputOptions, Rules {
  format: Format;
}

/** As with `diff`. */
const STATUS = { different: EXIT.failed, trouble: EXIT.usage };
const NO_RECORDS = bytesSource(new TextEncoder().encode('[]'));
const COLORS: Record<string, number> = { '+': 32, '-': 31, '~': 33 };

async function* colored(chunks: Output): Output {
  let color = '';
  for await (const chunk of chunks) {
    const text = String(chunk).replace(/[^\n]+|\n/g, (line) => {
      color = line === '\n' ? '' : color || `\x1b[${COLORS[line.charAt(0)] ?? 39}m`;
      return color ? `${color}${line}\x1b[0m` : line;
    });
    yield Buffer.from(text);
  }
}

/** The first change sets the status, since a reader such as `head` may end the process before the last. */
async function* settingStatus(chunks: Output, format: Format): Output {
  for await (const chunk of chunks) {
    if (format !== 'patch' || chunk.length > '[]\n'.length) endWith(STATUS.different);
    yield chunk;
  }
}

function describeFlaw({ is, count, examples }: KeyFlaw, key: string | undefined): string {
  const places = examples.map((example) => formatPath(example.path) + (example.key ? ` (${example.key})` : ''));
  const list = places.join(', ') + (count > places.length ? ', …' : '');
  const records = `${formatCount(count, 'record')} ${count === 1 ? 'has' : 'have'}`;
  return is === 'missing'
    ? `${records} no ${key}, and can only be matched with an equal one: ${list}`
    : `${records} the ${key} of an earlier one: ${list}`;
}

function describeCounts({ records, changesOutsideRecords }: Summary): string {
  const { added, removed, changed, same } = records;
  const counts = [`${formatCount(added)} added`, `${formatCount(removed)} removed`, `${formatCount(changed)} changed`];
  const outside = changesOutsideRecords > 0 ? ` Outside them: ${formatCount(changesOutsideRecords, 'change')}.` : '';
  return `Records: ${counts.join(', ')}, ${formatCount(same)} the same.${outside}`;
}

function tellSummary(summary: Summary, files: Record<KeyFlaw['side'], string>, { key, format }: DiffOptions): void {
  for (const notice of summary.notices) warn(`lode: notice: ${notice}`);
  for (const flaw of summary.keyFlaws) warn(`${describePlace(files[flaw.side])}: notice: ${describeFlaw(flaw, key)}`);
  if (summary.changeCount > 0 && format === 'text') warn(describeCounts(summary));
}

async function printChanges(engine: Engine, files: [string, string], documents: JsonDocument[], options: DiffOptions) {
  const { key, ignore, format } = options;
  const named = (side: 0 | 1) => {
    const document = documents[side] as JsonDocument;
    return { document, name: document.source === NO_RECORDS ? '' : files[side] };
  };
  const changes = writeChanges(engine, ...asComparable(engine, named(0), named(1), { forPatch: format === 'patch' }), {
    key,
    ignore,
    format,
    onProgress: (done) => showProgress('Comparing', done, 1),
    onSummary: (summary) => tellSummary(summary, { old: files[0], new: files[1] }, options),
  });
  const stream = await openStream({ is: 'stdout' });
  let output = settingStatus(changes, format);
  if (stream.isTerminal) output = escaped(output);
  if (stream.isTerminal && format === 'text' && !process.env.NO_COLOR) output = colored(output);
  await writeThrough('stdout', stream, output);
}

async function open(engine: Engine, file: string, options: DiffOptions): Promise<Owned<JsonDocument>> {
  try {
    return await openInput(engine, file, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.message === EMPTY_DOCUMENT && isNamedAsLines(file)) return openDocument(engine, NO_RECORDS);
    tellUnreadable(file, error);
    throw new ToldError();
  }
}

export async function diffFiles(engine: Engine, old: string, now: string, options: DiffOptions): Promise<void> {
  const files: [string, string] = [old, now];
  const fault = old === STDIN && now === STDIN ? 'Only one of the documents can be stdin.' : checkRules(options);
  if (fault) throw new UsageError(fault);
  const documents: Owned<JsonDocument>[] = [];
  try {
    for (const file of files) documents.push(await open(engine, file, options));
    await printChanges(engine, files, documents, options);
  } catch (error) {
    reportError(error);
    endWith(STATUS.trouble);
  }
  // What was left out may have differed, so damage is trouble too.
  for (const [side, document] of documents.entries()) {
    const report = new InputReport(files[side] ?? '');
    report.tellProblems(document);
    report.sumUp();
    if (document.problemCount > 0) endWith(STATUS.trouble);
    await document.close();
  }
}
