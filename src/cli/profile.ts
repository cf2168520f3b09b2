import { type Command, Option } from 'commander';
import { visible } from '../common/visible-text.ts';
import { LIMITS } from '../engine/document/limits.ts';
import type { Path } from '../engine/document/node.ts';
import { toJsonSchema } from '../engine/profile/json-schema.ts';
import { profileDocument } from '../engine/profile/profile-document.ts';
import { findPath, pathOption } from './path-option.ts';
import { drawProfile } from './profile-table.ts';
import { encodingOption, type InputOptions, memberOption, workersOption } from './shared/input-options.ts';
import { print, showProgress, warn } from './shared/terminal.ts';
import { withDocument } from './shared/with-document.ts';

interface ProfileCommandOptions extends InputOptions {
  path?: Path;
  json?: boolean;
  schema?: boolean;
}

const EXAMPLES = `
Examples:
  lode profile events.jsonl
  lode profile --path .features --json quakes.json
  lode profile --schema dump.json > dump.schema.json`;

const TOO_MANY_FIELDS = `lode: notice: There are more than ${LIMITS.profileFields.toLocaleString('en')} fields, so only the most frequent are described. Use --path to look at one part.`;

const printJson = (value: unknown) => print(`${visible(JSON.stringify(value, null, 2), { multiline: true })}\n`);

function profile(file: string | undefined, options: ProfileCommandOptions): Promise<void> {
  return withDocument(file, options, async (document, engine) => {
    const result = await profileDocument(engine, document, {
      at: await findPath(document, options.path),
      onProgress: ({ progress }) => showProgress('Profiling', progress, 1),
    });
    const { progress: _, ...figures } = result;
    if (options.schema) await printJson(toJsonSchema(result));
    else await (options.json ? printJson(figures) : print(drawProfile(result)));
    if (result.truncated) warn(TOO_MANY_FIELDS);
  });
}

export function addProfileCommand(program: Command): void {
  program
    .command('profile')
    .description('describe every field: its types, gaps, range and most common values')
    .argument('[file]', 'the document (default: stdin)')
    .addOption(pathOption('describe the records at this node'))
    .addOption(new Option('--json', 'print all the figures as JSON').conflicts('schema'))
    .option('--schema', 'print a JSON Schema')
    .addOption(encodingOption())
    .addOption(memberOption())
    .addOption(workersOption())
    .addHelpText('after', EXAMPLES)
    .action(profile);
}
