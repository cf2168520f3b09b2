import type { Expression } from './expression.ts';

/** Turns an expression back into jq, bracketed so that it can stand anywhere. */
export function print(expression: Expression): string {
  switch (expression.type) {
    case 'literal':
      return `(${expression.json})`;
    case 'index':
      return `.[${JSON.stringify(expression.key)}]`;
    case 'slice':
      return `.[${expression.from ?? ''}:${expression.to ?? ''}]`;
    case 'iterate':
      return '.[]';
    case 'try':
      return `(try ${print(expression.body)}${expression.handler ? ` catch ${print(expression.handler)}` : ''})`;
    case 'pipe':
      return `(${expression.steps.map(print).join(' | ') || '.'})`;
    case 'comma':
      return `(${print(expression.left)}, ${print(expression.right)})`;
    case 'binary':
      return `(${print(expression.left)} ${expression.operator} ${print(expression.right)})`;
    case 'negate':
      return `(-${print(expression.operand)})`;
    case 'array':
      return `[${print(expression.items)}]`;
    case 'object':
      return `{${expression.members.map(({ key, value }) => `(${print(key)}): ${print(value)}`).join(', ')}}`;
    case 'if':
      return `(if ${print(expression.condition)} then ${print(expression.yes)} else ${print(expression.no)} end)`;
    case 'call':
      return expression.name + (expression.args.length > 0 ? `(${expression.args.map(print).join('; ')})` : '');
    case 'opaque':
      return `(${expression.text})`;
  }
}
