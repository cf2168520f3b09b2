import { visible } from '../common/visible-text.ts';
import type { Place, Problem } from '../engine/document/findings.ts';
import { hasSuspectValues } from '../engine/document/findings.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import type { MemberChoiceError } from '../engine/input/shared/input-errors.ts';
import { warn } from './terminal.ts';

export const STDIN = '-';

/** After a query, more than this would push its results off the screen. */
const PROBLEMS_TOLD = 10;
const MEMBERS_TOLD = 50;

const count = (number: number) => number.toLocaleString('en');

/** `FILE:LINE:COLUMN`, as editors and terminals link it. */
export function describePlace(file: string, place?: Place): string {
  const name = file === STDIN ? '<stdin>' : visible(file);
  return place ? `${name}:${place.line}:${place.column}` : name;
}

/** Shows the text around a problem, with a mark under the place. */
export function drawExcerpt({ excerpt }: Problem): void {
  const before = [...visible(excerpt.before)].slice(-40);
  const after = [...visible(excerpt.after)].slice(0, 36);
  if (before.length + after.length > 0) warn(`  ${before.join('')}${after.join('')}\n  ${' '.repeat(before.length)}^`);
}

export function tellNotices(file: string, { notices }: JsonDocument): void {
  for (const { kind, place, message } of notices) {
    const advice = kind === 'bad-byte' || (kind === 'encoding' && place) ? ' If that is wrong, give --encoding.' : '';
    warn(`${describePlace(file, place)}: notice: ${visible(message)}${advice}`);
  }
}

export function tellProblem(file: string, problem: Problem): void {
  warn(`${describePlace(file, problem)}: ${visible([problem.cause, problem.effect].filter(Boolean).join(' '))}`);
  drawExcerpt(problem);
}

export function tellDamage(file: string, { problems, problemCount }: JsonDocument): void {
  for (const problem of problems.slice(0, PROBLEMS_TOLD)) tellProblem(file, problem);
  const more = problemCount > PROBLEMS_TOLD ? ` There are ${count(problemCount)} problems; lode check lists more.` : '';
  // Damage to a container has no known effect: it may lie beyond the last record.
  const loss = problems.some(({ effect }) => effect) ? 'records were left out' : 'records may be missing';
  const effect = hasSuspectValues(problems) ? 'values may be wrong' : loss;
  warn(`lode: ${describePlace(file)} is damaged, so ${effect}.${more}`);
}

export function describeChoice(file: string, { message, members }: MemberChoiceError): string {
  const names = members.slice(0, MEMBERS_TOLD).map(({ name }) => `\n  ${visible(name)}`);
  if (members.length > MEMBERS_TOLD) names.push(`\n  and ${count(members.length - MEMBERS_TOLD)} more`);
  return `${describePlace(file)}: ${visible(message)} Give --member and one of these:${names.join('')}`;
}
