import { type Expression, IDENTITY, json, type Steps, stepsOf, stringOf } from '../shared/expression.ts';
import { isOutOfRoom } from '../shared/out-of-room.ts';
import { builtin } from './builtins.ts';
import { Cursor, type Scope, SyntaxFault } from './cursor.ts';
import { GRAMMAR } from './grammar.ts';
import { withNativeDefinitions } from './native-definitions.ts';
import { type ParsedFunction, parseDefinition } from './parse-definition.ts';
import { parseString } from './parse-string.ts';

export interface ModuleRequest {
  readonly name: string;
  readonly isData: boolean;
  /** The folders that the directive itself names. */
  readonly search?: readonly string[];
  /** The path of the module that asks. */
  readonly from?: string;
}

/** What a program can name, besides its input. */
export interface Surroundings {
  /** JSON text by name, without the `$`. */
  variables?: Readonly<Record<string, string>>;
  /** JSON texts, for `$ARGS.positional`. */
  positional?: readonly string[];
  /** For `env` and `$ENV`. Default: empty. */
  environment?: Readonly<Record<string, string | undefined>>;
  /** For `import` and `include`. Without it, there are no modules. */
  findModule?: (request: ModuleRequest) => Promise<{ path: string; text: string } | undefined>;
}

function globalScope({ variables = {}, positional = [], environment = {} }: Surroundings): Scope {
  const named = () => Object.entries(variables).map(([name, text]) => `${JSON.stringify(name)}:${text}`);
  return (name) => {
    const given = name.startsWith('$') && Object.hasOwn(variables, name.slice(1)) && variables[name.slice(1)];
    if (given) return () => json(given.trim());
    if (name === '$ARGS') return () => json(`{"positional":[${positional.join(',')}],"named":{${named().join(',')}}}`);
    return name === '$ENV' || name === 'env/0' ? () => json(JSON.stringify(environment)) : builtin(name);
  };
}

/** The object that may end a directive. */
function parseMetadata(cursor: Cursor): { search?: string | string[]; raw?: boolean; optional?: boolean } {
  const { start } = cursor;
  const metadata = cursor.token === ';' ? json('{}') : GRAMMAR.query(cursor);
  if (metadata.type !== 'literal' || metadata.json[0] !== '{') cursor.fail('Metadata must be a constant object', start);
  cursor.expect(';');
  return JSON.parse(metadata.json);
}

/** Parses a program with the modules that it needs. */
class Linker {
  /** Of all modules, each after those that it calls. */
  readonly functions: ParsedFunction[] = [];
  readonly #surroundings: Surroundings;
  readonly #modules = new Map<string, readonly ParsedFunction[] | undefined>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** A cursor that is past the text's directives and its first definitions, and those definitions. */
  async open(text: string, path?: string): Promise<[Cursor, ParsedFunction[]]> {
    const cursor = new Cursor(text, GRAMMAR, globalScope(this.#surroundings));
    if (cursor.accept('module')) parseMetadata(cursor);
    while (cursor.token === 'import' || cursor.token === 'include') await this.#follow(cursor, path);
    const functions: ParsedFunction[] = [];
    while (cursor.accept('def')) functions.push(parseDefinition(cursor));
    this.functions.push(...functions);
    return [cursor, functions];
  }

  async #follow(cursor: Cursor, from?: string): Promise<void> {
    const { start } = cursor;
    const isImport = cursor.take() === 'import';
    const name = stringOf(parseString(cursor, '@text')) ?? cursor.fail('Import path must be constant', start);
    if (isImport) cursor.expect('as');
    const alias = isImport ? cursor.takeLike(/^\$?[a-z_]/i, 'a name') : '';
    const { search, raw, optional } = parseMetadata(cursor);
    const isData = alias.startsWith('$');
    const folders = search === undefined ? undefined : [search].flat().map(String);
    const found = await this.#surroundings.findModule?.({ name, isData, search: folders, from });
    if (!found) return optional ? undefined : cursor.fail(`module not found: ${name}`, start);
    if (isData) {
      const data = json(
        raw ? JSON.stringify(found.text) : (slurped(found.text) ?? cursor.fail(`${found.path} is not JSON`, start)),
      );
      for (const known of [alias, `${alias}::${alias.slice(1)}`]) cursor.declare(known, () => data);
      return;
    }
    const functions = await this.#load(found).catch((error) => {
      if (!(error instanceof SyntaxFault)) throw error;
      const line = error.place ? `, line ${found.text.slice(0, error.place.from).split('\n').length}` : '';
      return cursor.fail(`${error.message} (in ${found.path}${line})`, start);
    });
    for (const { signature, meaning } of functions)
      cursor.declare(alias ? `${alias}::${signature}` : signature, meaning);
  }

  async #load({ path, text }: { path: string; text: string }): Promise<readonly ParsedFunction[]> {
    const known = this.#modules.get(path);
    if (known) return known;
    if (this.#modules.has(path)) throw new SyntaxFault('circular import');
    this.#modules.set(path, undefined);
    const [cursor, functions] = await this.open(text, path);
    if (cursor.token) cursor.miss('`def`');
    this.#modules.set(path, functions);
    return functions;
  }
}

/** Any number of JSON values as one array, or undefined if the text is something else. */
function slurped(text: string): string | undefined {
  const values: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s"[\]{}]+/g)) {
    depth += Number(token === '[' || token === '{') - Number(token === ']' || token === '}');
    if (depth !== 0) continue;
    values.push(text.slice(start, index + token.length));
    start = index + token.length;
  }
  try {
    for (const value of values) JSON.parse(value);
  } catch {
    return undefined;
  }
  return text.slice(start).trim() ? undefined : `[${values.join(',')}]`;
}

/** Throws a `SyntaxFault` if the program is wrong. */
export async function parseProgram(text: string, surroundings: Surroundings = {}): Promise<Expression> {
  try {
    const linker = new Linker(surroundings);
    const [cursor] = await linker.open(withNativeDefinitions(text));
    const body = cursor.token ? GRAMMAR.query(cursor) : IDENTITY;
    cursor.expect('');
    return linker.functions.reduceRight((rest, { around }) => around(rest), body);
  } catch (error) {
    throw isOutOfRoom(error) ? new SyntaxFault('The program is nested too deeply') : error;
  }
}

/** For programs that Lode shows as text, and runs too. */
export function parseSteps(text: string): Steps {
  const cursor = new Cursor(text, GRAMMAR, builtin);
  const program = GRAMMAR.query(cursor);
  cursor.expect('');
  return stepsOf(program);
}
