import { visible } from '../../common/visible-text.ts';
import type { NoticeKind, Place, Problem } from '../../engine/document/findings.ts';
import { hasLoss, hasSuspectValues } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { ESCAPED_UTF8 } from '../../engine/input/shared/encodings.ts';
import type { InputError, MemberChoiceError } from '../../engine/input/shared/input-errors.ts';
import { EXIT, endWith } from './exit-status.ts';
import { warn } from './terminal.ts';

export const STDIN = '-';

/** After a query, more than this would push its results off the screen. */
const PROBLEMS_TOLD = 10;
const MEMBERS_TOLD = 50;

const ADVICE: Partial<Record<NoticeKind, string>> = {
  encoding: ' To choose the encoding, give --encoding.',
  'bad-byte': ' If that is wrong, give --encoding.',
  'escaped-bytes': ` To repair them, give --encoding ${ESCAPED_UTF8}.`,
};

const count = (number: number) => number.toLocaleString('en');

/** `part` is a file within it. */
export function describeFile(file: string, part?: string): string {
  const whole = file === STDIN ? '<stdin>' : file;
  return visible(part === undefined ? whole : `${whole.replace(/[\\/]+$/, '')}/${part}`);
}

/** `FILE:LINE:COLUMN`, as editors and terminals link it. */
export function describePlace(file: string, place?: Place): string {
  const name = describeFile(file, place?.file);
  return place ? `${name}:${place.line}:${place.column}` : name;
}

/** Shows the text around a problem, with a mark under the place. */
export function drawExcerpt({ excerpt }: Problem): void {
  const before = [...visible(excerpt.before)].slice(-40);
  const after = [...visible(excerpt.after)].slice(0, 36);
  if (before.length + after.length > 0) warn(`  ${before.join('')}${after.join('')}\n  ${' '.repeat(before.length)}^`);
}

function tellProblem(file: string, problem: Problem): void {
  warn(`${describePlace(file, problem)}: ${visible([problem.cause, problem.effect].filter(Boolean).join(' '))}`);
  drawExcerpt(problem);
}

/** Says why nothing in a file can be read, which makes the exit status 1. */
export function tellUnreadable(file: string, { problem, message }: InputError): void {
  if (problem) tellProblem(file, problem);
  else warn(`${describePlace(file)}: ${visible(message)}`);
  endWith(EXIT.failed);
}

/** How much of a file comes before a piece of it: whole lines, and characters of the line that it starts in. */
export interface TextBefore {
  readonly lines: number;
  readonly columns: number;
}

export const NO_TEXT: TextBefore = { lines: 0, columns: 0 };

export function placeInFile<Found extends Place>(place: Found, { lines, columns } = NO_TEXT) {
  return { ...place, line: place.line + lines, column: place.column + (place.line === 1 ? columns : 0) };
}

/** Tells the notices and problems of one file, which may come as several documents. */
export class InputReport {
  readonly file: string;
  readonly #toldKinds: Set<NoticeKind>;
  #problemCount = 0;
  #hasLoss = false;
  #isLossless = true;
  #isSuspect = false;

  constructor(file: string, expectedKinds: readonly NoticeKind[] = []) {
    this.file = file;
    this.#toldKinds = new Set(expectedKinds);
  }

  tellNotices({ notices }: JsonDocument, before?: TextBefore): void {
    for (const { kind, place, message } of notices.filter(({ kind }) => !this.#toldKinds.has(kind))) {
      const advice = kind === 'encoding' && !place ? '' : (ADVICE[kind] ?? '');
      warn(`${describePlace(this.file, place && placeInFile(place, before))}: notice: ${visible(message)}${advice}`);
    }
    for (const { kind } of notices) this.#toldKinds.add(kind);
  }

  /** An input that `isEndless` may never be summed up, so each of its documents tells of its own. */
  tellProblems({ problems, problemCount }: JsonDocument, before?: TextBefore, { isEndless = false } = {}): void {
    for (const problem of problems.slice(0, Math.max(0, PROBLEMS_TOLD - (isEndless ? 0 : this.#problemCount)))) {
      tellProblem(this.file, placeInFile(problem, before));
    }
    if (isEndless && problemCount > PROBLEMS_TOLD)
      warn(`${describePlace(this.file)}: and ${count(problemCount - PROBLEMS_TOLD)} more after that.`);
    this.#problemCount += problemCount;
    // Damage to a container has no known effect: it may lie beyond the last record.
    this.#hasLoss ||= problems.some(({ effect, isLossless }) => effect && !isLossless);
    this.#isLossless &&= !hasLoss({ problems, problemCount });
    this.#isSuspect ||= hasSuspectValues(problems);
  }

  /** Says what any damage means for the results, and makes the exit status 1. */
  sumUp(): void {
    const total = this.#problemCount;
    if (total === 0) return;
    const more = total > PROBLEMS_TOLD ? ` There are ${count(total)} problems; lode check lists more.` : '';
    const loss = this.#hasLoss ? 'records were left out' : 'records may be missing';
    const outcome = this.#isLossless
      ? 'but every record in it was read'
      : `so ${this.#isSuspect ? 'values may be wrong' : loss}`;
    warn(`lode: ${describePlace(this.file)} is damaged, ${outcome}.${more}`);
    endWith(EXIT.failed);
  }
}

export function describeChoice(file: string, { message, members }: MemberChoiceError): string {
  const names = members.slice(0, MEMBERS_TOLD).map(({ name }) => `\n  ${visible(name)}`);
  if (members.length > MEMBERS_TOLD) names.push(`\n  and ${count(members.length - MEMBERS_TOLD)} more`);
  return `${describePlace(file)}: ${visible(message)} Give --member and one of these, or '*' for all:${names.join('')}`;
}
