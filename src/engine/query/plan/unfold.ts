import type { Definition, Expression } from '../../jq/shared/expression.ts';
import { inline, replace } from '../../jq/shared/parts.ts';

/**
 * Takes a definition one step inward. Around a call to its function, that gives the body; around anything else, each
 * call gets the definition for itself. So the planner never needs to know what is in scope.
 */
export function unfold(definition: Definition): Expression {
  const { id, rest } = definition;
  const withDefinitions = (expression: Expression) =>
    replace(expression, (part) => {
      if (part.type === 'define' && part.id === id) return part;
      return part.type === 'invoke' && part.id === id ? { ...definition, rest: part } : undefined;
    });
  if (rest.type !== 'invoke' || rest.id !== id) return withDefinitions(rest);
  const args = rest.args.map(withDefinitions);
  return inline({ params: definition.params, body: withDefinitions(definition.body) }, args);
}
