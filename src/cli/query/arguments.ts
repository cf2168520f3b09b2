import { Command, type ParseOptionsResult } from 'commander';

/** The options that take two words, with their help. */
const VARIABLE_OPTIONS = {
  '--arg': ['<value>', 'set $name to a string'],
  '--argjson': ['<json>', 'set $name to a JSON value'],
  '--slurpfile': ['<file>', "set $name to an array of a file's values"],
  '--rawfile': ['<file>', "set $name to a file's text"],
} as const;

export interface Variable {
  readonly option: keyof typeof VARIABLE_OPTIONS;
  readonly name: string;
  readonly word: string;
}

export interface Positional {
  readonly option: '--args' | '--jsonargs';
  readonly word: string;
}

const takesTwoWords = (word: string): word is Variable['option'] => Object.hasOwn(VARIABLE_OPTIONS, word);

/** As in jq, `-1` and `-.a` are filters. */
const isOption = (word: string) => /^-[-a-z]/i.test(word);

/** A command that reads what commander cannot of jq's arguments, and leaves it the rest. */
export class JqCommand extends Command {
  readonly variables: Variable[] = [];
  readonly positional: Positional[] = [];

  addVariableOptions(): this {
    for (const [option, [word, help]] of Object.entries(VARIABLE_OPTIONS))
      this.option(`${option} <name> ${word}`, help);
    this.option('--args', 'take the arguments after the filter as strings for $ARGS.positional');
    return this.option('--jsonargs', 'the same, as JSON values');
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const words = [...args];
    const options: string[] = [];
    const operands: string[] = [];
    let positionalOption: Positional['option'] | undefined;
    let areOptionsOver = false;
    for (let word = words.shift(); word !== undefined; word = words.shift()) {
      if (areOptionsOver || !isOption(word)) {
        if (positionalOption && operands.length > 0) this.positional.push({ option: positionalOption, word });
        else operands.push(word);
      } else if (word === '--') areOptionsOver = true;
      else if (word === '--args' || word === '--jsonargs') positionalOption = word;
      else if (takesTwoWords(word.replace(/=.*/s, ''))) this.#addVariable(word, words.splice(0, 2));
      else options.push(word, ...words.splice(0, this.#takesNextWord(word) ? 1 : 0));
    }
    return { operands, unknown: super.parseOptions(options).unknown };
  }

  #addVariable(option: string, [name, word]: string[]): void {
    if (takesTwoWords(option) && name !== undefined && word !== undefined) this.variables.push({ option, name, word });
    else this.error(`error: ${option.replace(/=.*/s, '')} takes two arguments: a name, and then its value or file`);
  }

  #takesNextWord(word: string): boolean {
    const takesValue = (flag: string) =>
      this.options.some(({ required, short, long }) => required && (flag === short || flag === long));
    if (word.startsWith('--')) return takesValue(word);
    // In `-nfcsv` the value is the rest of the word.
    return [...word].findIndex((letter) => takesValue(`-${letter}`)) === word.length - 1;
  }
}
