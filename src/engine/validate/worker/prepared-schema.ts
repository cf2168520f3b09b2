import { unescapeString } from '../../document/strings.ts';
import { readRules } from '../shared/read-rules.ts';
import type { Choice, Rule, Rules } from '../shared/rule.ts';
import { isSameSchema } from '../shared/same-schema.ts';
import type { Schema } from '../shared/types.ts';
import type { FormatTest } from './formats.ts';
import { NameTable } from './name-table.ts';
import { Values } from './values.ts';

interface ChoiceTable {
  readonly keyword: Choice['keyword'];
  readonly kinds: number;
  readonly strings: NameTable;
  /** The canonical texts of the values that are not strings. */
  readonly others: ReadonlySet<string>;
}

/** What a rule looks things up in. */
export interface Tables {
  /** The required names, and then the others that have a rule. */
  readonly names: NameTable;
  readonly ruleOfName: readonly (Rule | undefined)[];
  readonly choices: readonly ChoiceTable[];
  readonly format: FormatTest | undefined;
}

function tabulate({ keyword, values }: Choice): ChoiceTable {
  const tape = new Values(new TextEncoder().encode(values.join(' ')));
  const strings: string[] = [];
  const others = new Set<string>();
  let kinds = 0;
  for (const json of values) {
    const token = tape.scan();
    kinds |= tape.kindOf(token);
    if (json.startsWith('"')) strings.push(unescapeString(json));
    else others.add(tape.canonicalAt(token));
  }
  return { keyword, kinds, strings: new NameTable(strings), others };
}

export class PreparedSchema {
  readonly schema: Schema;
  readonly rules: Rules;
  readonly #formatTest: ((name: string) => FormatTest | undefined) | undefined;
  readonly #tables: (Tables | undefined)[];

  constructor(schema: Schema, rules: Rules, formatTest?: (name: string) => FormatTest | undefined) {
    this.schema = schema;
    this.rules = rules;
    this.#formatTest = formatTest;
    this.#tables = rules.all.map(() => undefined);
  }

  tablesOf(rule: Rule): Tables {
    return this.#tables[rule.id] ?? this.#makeTables(rule);
  }

  #makeTables({ id, required, properties, choices, format }: Rule): Tables {
    const names = [...new Set([...required, ...(properties?.keys() ?? [])])];
    this.#tables[id] = {
      names: new NameTable(names),
      ruleOfName: names.map((name) => properties?.get(name)),
      choices: choices.map(tabulate),
      format: format === undefined ? undefined : this.#formatTest?.(format),
    };
    return this.#tables[id];
  }
}

let last: PreparedSchema | undefined;

export async function prepare(schema: Schema): Promise<PreparedSchema> {
  if (last && isSameSchema(last.schema, schema)) return last;
  const rules = readRules(schema);
  const formats = rules.all.some(({ format }) => format) ? await import('./formats.ts') : undefined;
  last = new PreparedSchema(schema, rules, formats?.formatTest);
  return last;
}
