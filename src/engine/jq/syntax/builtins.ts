import { call, type Expression, json, type Steps } from '../shared/expression.ts';
import { NATIVES } from '../shared/natives.ts';
import { Cursor, type Meaning } from './cursor.ts';
import { GRAMMAR } from './grammar.ts';
import { parseDefinition } from './parse-definition.ts';
import { PRELUDE } from './prelude.ts';

/** Every function that a program can call, as `builtins` lists them. */
export const BUILTINS = [...NATIVES, ...PRELUDE.keys(), 'builtins/0', 'env/0'].filter((name) => !name.startsWith('_'));

const parsed = new Map<string, Meaning>();

function meaningOf(definition: string): Meaning {
  const meaning =
    parsed.get(definition) ?? parseDefinition(new Cursor(definition, GRAMMAR, builtin), { alwaysInline: true }).meaning;
  parsed.set(definition, meaning);
  return meaning;
}

/** The outermost scope. */
export function builtin(signature: string): Meaning | undefined {
  if (signature === 'builtins/0') return () => json(JSON.stringify(BUILTINS));
  if (NATIVES.has(signature)) return (args) => call(signature.slice(0, -2), ...args);
  const definition = PRELUDE.get(signature);
  return definition === undefined ? undefined : meaningOf(definition);
}

/** For programs that Lode writes itself. The gaps take expressions, so users' text is never parsed again. */
export function jq(pieces: TemplateStringsArray, ...gaps: Steps): Expression {
  const names = gaps.map((_, at) => `_gap${at}`);
  const params = gaps.length > 0 ? `(${names.join('; ')})` : '';
  return meaningOf(`_template${params}: ${String.raw(pieces, ...names)};`)(gaps);
}
