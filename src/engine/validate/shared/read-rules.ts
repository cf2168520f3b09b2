import { formatCount } from '../../../common/format.ts';
import { LIMITS } from '../../document/limits.ts';
import { readKeywords, wrong } from './read-keywords.ts';
import { Resources, type Subschema } from './resources.ts';
import { Rule, type Rules } from './rule.ts';
import { faultAt, textOf, type Written } from './schema-text.ts';
import { studyRules } from './study-rules.ts';
import type { Schema } from './types.ts';

/**
 * What each dynamic anchor means, which depends on the way that a subschema was reached. A subschema gets a rule for
 * each scope that it can be in, so nothing is left to resolve while validating.
 */
interface Scope {
  readonly anchors: ReadonlyMap<string, Subschema>;
  readonly inner: Map<Subschema['resource'], Scope>;
  readonly rules: Map<Written, Rule>;
}

const newScope = (anchors: Scope['anchors']): Scope => ({ anchors, inner: new Map(), rules: new Map() });

function entered(outer: Scope, { resource }: Subschema): Scope {
  let scope = outer.inner.get(resource);
  if (scope) return scope;
  const anchors = new Map(outer.anchors);
  for (const [name, written] of resource.dynamicAnchors)
    if (!anchors.has(name)) anchors.set(name, { written, resource });
  scope = anchors.size === outer.anchors.size ? outer : newScope(anchors);
  outer.inner.set(resource, scope);
  return scope;
}

/** Throws a `SchemaError` at the first fault. Every file must be valid JSON. */
export function readRules({ files, checksFormats = false }: Schema): Rules {
  const resources = new Resources(files);
  const all: Rule[] = [];
  const found: { rule: Rule; subschema: Subschema; scope: Scope }[] = [];

  function add(place: string): Rule {
    const rule = new Rule(all.length, place);
    all.push(rule);
    return rule;
  }

  function ruleOf(subschema: Subschema, outer: Scope, keyword: string): Rule {
    const { written } = subschema;
    const scope = entered(outer, subschema);
    const known = scope.rules.get(written);
    if (known) return known;
    if (written.kind !== 'object' && written.kind !== 'boolean') wrong(written, 'a schema (an object, true or false)');
    if (all.length >= LIMITS.subschemas) {
      throw faultAt(written, `The schema has more than ${formatCount(LIMITS.subschemas)} parts, which is the limit.`);
    }
    const rule = add(`${written.file === files[0] ? '' : written.file.name}#${written.pointer}`);
    if (written.kind === 'boolean' && textOf(written) === 'false') [rule.forbiddenBy, rule.kinds] = [keyword, 0];
    scope.rules.set(written, rule);
    found.push({ rule, subschema, scope });
    return rule;
  }

  const root = ruleOf(resources.first, newScope(new Map()), 'false');
  for (const { rule, subschema, scope } of found) {
    const { written, resource } = subschema;
    const inner = (written: Written, keyword: string) => ruleOf(resources.inner(subschema, written), scope, keyword);
    const targetOf = (reference: Written, keyword: string) => {
      const target = resources.find(reference, resource);
      const isDynamic = keyword !== '$ref' && target.resource.dynamicAnchors.has(target.anchor);
      return ruleOf((isDynamic && scope.anchors.get(target.anchor)) || target, scope, keyword);
    };
    readKeywords(rule, written, { draft: resource.draft, checksFormats, ruleOf: inner, targetOf });
    // Of the other files, only what is used has to be sound.
    if (written.file !== files[0]) continue;
    for (const keyword of ['$defs', 'definitions']) {
      for (const definition of written.children.get(keyword)?.children.values() ?? []) inner(definition, '$ref');
    }
  }

  studyRules([...all], add, ({ id }, cause) => faultAt((found[id]?.subschema ?? resources.first).written, cause));
  const top = add('#');
  top.items = root;
  return { all, top };
}
