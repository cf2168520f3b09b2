import { type Expression, newId, type Steps, variable } from '../shared/expression.ts';
import { inline, partsOf } from '../shared/parts.ts';
import { type Cursor, type Meaning, NAME } from './cursor.ts';

/** Up to this many parts, a call becomes the function's body, in which the kernel and the planner can see what is done. */
const MOST_INLINED_PARTS = 300;

export interface ParsedFunction {
  readonly signature: string;
  readonly meaning: Meaning;
  /** Puts the definition around the code that was parsed in its scope, if that needs it. */
  around(rest: Expression): Expression;
}

function isSmall(expression: Expression): boolean {
  const waiting = [expression];
  for (let seen = 0; seen < MOST_INLINED_PARTS; seen++) {
    const part = waiting.pop();
    if (!part) return true;
    waiting.push(...partsOf(part).slice(0, MOST_INLINED_PARTS));
  }
  return false;
}

/** Declares the parameters. `$x` is short for a parameter `x` and `x as $x`. */
function parseParams(cursor: Cursor): { id: string; valueId?: string }[] {
  if (!cursor.accept('(')) return [];
  const params = [];
  do {
    const name = cursor.takeLike(/^\$?[a-z_]/i, 'a parameter');
    const [id, valueId] = [newId(), name.startsWith('$') ? newId() : undefined];
    cursor.declare(`${name.replace('$', '')}/0`, () => ({ type: 'invoke', id, args: [] }));
    if (valueId) cursor.declare(name, () => variable(valueId));
    params.push({ id, valueId });
  } while (cursor.accept(';'));
  cursor.expect(')');
  return params;
}

/** From just after `def`. It declares the function. */
export function parseDefinition(cursor: Cursor, { alwaysInline = false } = {}): ParsedFunction {
  const name = cursor.takeLike(NAME, "the function's name");
  const id = newId();
  let isInvoked = false;
  const invoke = (args: Steps): Expression => {
    isInvoked = true;
    return { type: 'invoke', id, args };
  };

  const outer = cursor.scope;
  let signature = '';
  cursor.scope = (wanted) => (wanted === signature ? invoke : outer(wanted));
  const declared = parseParams(cursor);
  signature = `${name}/${declared.length}`;
  cursor.expect(':');
  const body = declared.reduceRight(
    (inner, { id, valueId }): Expression =>
      valueId ? { type: 'bind', source: { type: 'invoke', id, args: [] }, id: valueId, body: inner } : inner,
    cursor.grammar.query(cursor),
  );
  cursor.expect(';');
  cursor.scope = outer;

  const params = declared.map(({ id }) => id);
  const mayInline = !isInvoked && (alwaysInline || isSmall(body));
  const meaning: Meaning = (args) => {
    const inlined = mayInline ? inline({ params, body }, args) : undefined;
    return inlined && (alwaysInline || isSmall(inlined)) ? inlined : invoke(args);
  };
  cursor.declare(signature, meaning);
  return { signature, meaning, around: (rest) => (isInvoked ? { type: 'define', id, params, body, rest } : rest) };
}
