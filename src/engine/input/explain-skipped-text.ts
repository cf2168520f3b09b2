import type { Problem } from '../document/findings.ts';
import { explainEnd, explainFault } from './explain-syntax-fault.ts';
import type { Damage } from './shared/repair-types.ts';
import { type Surroundings, withinLine } from './shared/text-around.ts';

function causeOf({ reason, kind, loss }: Damage, text: string): string {
  if (reason === 'comma') return 'This comma has no value before it.';
  if (reason === 'zeros') return 'Here is a run of zero bytes, such as a crash or the rotation of a log leaves.';
  if (typeof reason === 'object') return explainFault(reason, text);
  if (reason === 'unclosed-comment') return 'This comment is never closed.';
  if (reason !== 'line-end') return explainEnd(kind, reason === 'end-in-string');
  return loss === 'line' ? 'The line ends in the middle of a record.' : 'The record is cut short.';
}

function effectOf({ loss, reason }: Damage): string {
  if (loss === 'nothing')
    return reason === 'comma' || reason === 'zeros' ? 'It is skipped.' : 'Every record that is there is read.';
  if (loss === 'line') return 'The line is skipped.';
  if (loss === 'record') return 'Reading goes on at the next record.';
  if (loss === 'rest') return 'Nothing more can be read.';
  if (loss === 0) return 'Only what is complete before it is read.';
  return loss === 1
    ? 'Only the record before it is read.'
    : `Only the ${loss.toLocaleString('en')} records before it are read.`;
}

export function explainDamage(damage: Damage, { place, around }: Surroundings): Problem {
  const cause = causeOf(damage, around.after);
  const problem = { ...place, cause, effect: effectOf(damage), excerpt: withinLine(around) };
  return damage.loss === 'nothing' ? { ...problem, isLossless: true } : problem;
}
