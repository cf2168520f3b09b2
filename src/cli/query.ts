import type { Engine } from '../engine/engine.ts';
import { checkProgram, type QueryOptions, runQueryOnInputs } from '../engine/query/run-query.ts';
import { QueryError } from '../engine/query/shared/query-error.ts';
import { checkEndlessOutput, checkOutputOptions, type OutputOptions, writeResults } from './output.ts';
import type { JqCommand } from './query/arguments.ts';
import { findModule } from './query/find-module.ts';
import { FirstFailure } from './query/first-failure.ts';
import { type InputsOptions, QueryInputs } from './query/inputs.ts';
import { JQ_EXIT, LastResult } from './query/last-result.ts';
import { filesOf, readPositional, readVariables, readWhole } from './query/variables.ts';
import { EXIT, endWith, ToldError } from './shared/exit-status.ts';
import { STDIN } from './shared/findings.ts';
import { passOn, reportError, showProgress, warn } from './shared/terminal.ts';
import { refuseTerminalAsInput } from './shared/with-document.ts';
import { refuseToOverwrite } from './write-output.ts';

interface QueryCommandOptions extends InputsOptions, OutputOptions {
  nullInput?: boolean;
  sortKeys?: boolean;
  exitStatus?: boolean;
  fromFile?: boolean;
  libraryPath?: string[];
}

/** The error with the line of the program that it is about, and marks under the place. */
function withPlaceMarked(error: QueryError, program: string): QueryError {
  if (!error.place) return error;
  const { from, to } = error.place;
  const before = program.slice(0, from).replace(/^.*\n/s, '');
  const after = program.slice(from).replace(/\n.*/s, '');
  const marks = ' '.repeat([...before].length) + '^'.repeat(Math.max(1, [...program.slice(from, to)].length));
  return new QueryError(error.kind, `${error.message}\n  ${before}${after}\n  ${marks}`);
}

async function engineOptionsOf(engine: Engine, command: JqCommand, programFile?: string): Promise<QueryOptions> {
  const options = command.opts<QueryCommandOptions>();
  const { slurp, rawInput, nullInput, sortKeys, libraryPath } = options;
  return {
    // Text that is slurped is one string, and no array.
    slurp: slurp && !rawInput,
    nullInput,
    sortKeys,
    variables: await readVariables(engine, command.variables),
    positional: command.positional.map(readPositional),
    environment: { ...process.env },
    async findModule(request) {
      const found = await findModule(request, { libraryPath, programFile });
      if (found) refuseToOverwrite(found.path, options);
      return found;
    },
    onLog: passOn,
  };
}

/** Returns the status that `--exit-status` would give for the results. */
async function run(engine: Engine, filter: string, files: readonly string[], command: JqCommand): Promise<number> {
  const options = command.opts<QueryCommandOptions>();
  const programFile = options.fromFile ? filter : undefined;
  const program = programFile === undefined ? filter : (await readWhole(programFile)).toString();
  const engineOptions = await engineOptionsOf(engine, command, programFile);
  const syntaxError = await checkProgram(program, engineOptions);
  if (syntaxError) throw withPlaceMarked(syntaxError, program);

  const inputs = new QueryInputs(engine, files, options);
  const onProgress = (fraction: number) => inputs.isInPiece || showProgress('Querying', fraction, 1);
  let isHalted = false;
  const failure = new FirstFailure(() => inputs.isInPiece);
  async function* results() {
    const listeners = { onProgress, onFailure: failure.note, onHalt: () => (isHalted = true) };
    yield* failure.watch(runQueryOnInputs(engine, inputs, program, { ...engineOptions, ...listeners }));
    if (inputs.hasSkipped) throw new ToldError();
  }
  const last = new LastResult();
  await writeResults(engine, last.watch(results()), options).finally(() => inputs.close());
  return isHalted ? EXIT.done : last.status;
}

export async function query(engine: Engine, filter: string | undefined, named: string[], command: JqCommand) {
  const options = command.opts<QueryCommandOptions>();
  if (filter === undefined && options.fromFile) command.error('error: --from-file needs the file that has the filter');
  if (options.follow && (named.length !== 1 || named[0] === STDIN))
    command.error('error: --follow needs a filter and one file. Stdin is read as it comes without it');
  if (options.follow) checkEndlessOutput(options);
  if (named.length === 0 && !options.nullInput) refuseTerminalAsInput();
  const programFiles = filter !== undefined && options.fromFile ? [filter] : [];
  checkOutputOptions(options, [...named, ...programFiles, ...filesOf(command.variables)]);

  let jqStatus: number = JQ_EXIT.failed;
  try {
    const status = await run(engine, filter ?? '.', named.length > 0 ? named : [STDIN], command);
    // Damage has set a status of its own.
    if (!process.exitCode) jqStatus = status;
  } catch (error) {
    if (error instanceof QueryError && error.kind === 'halt') {
      passOn(error.message);
      // As in jq, and as a shell would see it.
      process.exitCode = Math.max(0, Math.trunc(error.status ?? JQ_EXIT.failed)) % 256;
      return;
    }
    reportError(error);
    const isTooLarge = error instanceof QueryError && error.kind === 'too-large';
    if (isTooLarge && options.rawInput && options.slurp) warn('To go through the lines, use -nR with `inputs`.');
    if (error instanceof QueryError && error.kind === 'syntax') jqStatus = JQ_EXIT.syntax;
  }
  if (options.exitStatus && process.exitCode !== EXIT.usage) endWith(jqStatus);
}
