// Reads the key and the ignored paths, and says what applies where in a document.
import { MOST_KEY_PARTS } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { Path } from '../../document/node.ts';
import { formatPath, parsePath } from '../../document/path-syntax.ts';
import { RuleError, type Rules } from './types.ts';

/** Null stands for every item or member. */
export type Pattern = readonly (string | number | null)[];

export interface Rule {
  readonly isIgnored?: boolean;
  /** Which part of the record's key the value is, from 1. */
  readonly keyPart?: number;
  readonly holdsRecords?: boolean;
  /** It holds records, or something inside it does. */
  readonly leadsToRecords?: boolean;
  readonly children: ReadonlyMap<string | number, Rule>;
  /** For any other child. */
  readonly any?: Rule;
}

export interface Marking extends Omit<Rule, 'children' | 'any' | 'leadsToRecords'> {
  readonly pattern: Pattern;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
/** Strings are matched too, so that what they hold is passed over. */
const outsideStrings = (pattern: string) => new RegExp(`${STRING}|${pattern}`, 'g');

function splitAt(text: string, separator: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const { 0: found, index } of text.matchAll(outsideStrings(separator))) {
    if (found.startsWith('"')) continue;
    parts.push(text.slice(from, index));
    from = index + found.length;
  }
  return [...parts, text.slice(from)];
}

const without = (text: string, unwanted: string) => splitAt(text, unwanted).join('');

function readPattern(text: string): Pattern | undefined {
  if (!text.trim() || /[()|*{}=]|\.\./.test(text.replace(outsideStrings('$^'), ''))) return undefined;
  const stretches = splitAt(without(text, String.raw`\?`), String.raw`\.?\[\s*\]`).map(parsePath);
  const steps = stretches.flatMap((stretch): Pattern => [null, ...(stretch ?? [])]).slice(1);
  const isSound = stretches.every(Boolean) && steps.every((step) => typeof step !== 'number' || step >= 0);
  return isSound ? steps : undefined;
}

/** As jq writes it. */
export function formatPattern(pattern: Pattern): string {
  const steps = pattern.map((step) => (step === null ? '.[]' : formatPath([step])));
  return steps.map((step, depth) => (depth > 0 && step[1] === '[' ? step.slice(1) : step)).join('') || '.';
}

/** Paths with commas between them, perhaps inside brackets. */
function readPatterns(text: string, what: string, example: string): Pattern[] {
  const list = /^\s*\[(\s*\..*)\]\s*$/s.exec(text)?.[1] ?? text;
  return splitAt(list, ',').map((part) => {
    const pattern = readPattern(part.trim());
    if (pattern) return pattern;
    throw new RuleError(
      `${what} must be a path within a record, such as ${example}, and ${JSON.stringify(text)} is not.`,
    );
  });
}

export function readRules({ key, ignore = [] }: Rules): { key: Path[]; ignore: Pattern[] } {
  const parts = key === undefined ? [] : readPatterns(key, 'The key', '.id');
  const isPath = (part: Pattern): part is Path => !part.includes(null);
  if (!parts.every(isPath)) throw new RuleError('A key is one value of a record, so its path cannot have [] in it.');
  if (parts.length > MOST_KEY_PARTS) throw new RuleError(`A key can have at most ${MOST_KEY_PARTS} parts.`);
  const ignored = ignore.flatMap((text) => readPatterns(text, 'What is ignored', '.updated_at or .items[].price'));
  if (ignored.some(({ length }) => length === 0)) throw new RuleError('Ignoring . would leave nothing to compare.');
  return { key: [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()], ignore: ignored };
}

/** What is wrong with the rules, if anything is. */
export function checkRules(rules: Rules): string | undefined {
  try {
    readRules(rules);
    return undefined;
  } catch (error) {
    if (error instanceof RuleError) return error.message;
    throw error;
  }
}

/** One rule for each path that a marking names. A named child's rule includes the rule for any child. */
export function ruleOf(markings: readonly Marking[], depth = 0): Rule | undefined {
  if (markings.length === 0) return undefined;
  const here = markings.filter(({ pattern }) => pattern.length === depth);
  const deeper = markings.filter(({ pattern }) => pattern.length > depth);
  const ruleAt = (step: Pattern[number]) =>
    ruleOf(
      deeper.filter(({ pattern }) => pattern[depth] === null || pattern[depth] === step),
      depth + 1,
    );
  const children = new Map<string | number, Rule>();
  for (const step of new Set(deeper.map(({ pattern }) => pattern[depth] ?? null))) {
    const rule = step === null ? undefined : ruleAt(step);
    if (step !== null && rule) children.set(step, rule);
  }
  return {
    isIgnored: here.some(({ isIgnored }) => isIgnored),
    keyPart: here.find(({ keyPart }) => keyPart)?.keyPart,
    holdsRecords: here.some(({ holdsRecords }) => holdsRecords),
    leadsToRecords: markings.some(({ holdsRecords }) => holdsRecords),
    children,
    any: ruleAt(null),
  };
}

export const childRule = (rule: Rule | undefined, step: string | number) => rule?.children.get(step) ?? rule?.any;
