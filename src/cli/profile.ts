import { visible } from '../common/visible-text.ts';
import { LIMITS } from '../engine/document/limits.ts';
import type { Path } from '../engine/document/node.ts';
import type { Engine } from '../engine/engine.ts';
import { toJsonSchema } from '../engine/profile/json-schema.ts';
import { profileDocument } from '../engine/profile/profile-document.ts';
import { findPath } from './path-option.ts';
import { drawProfile } from './profile-table.ts';
import type { InputOptions } from './shared/input-options.ts';
import { print, showProgress, warn } from './shared/terminal.ts';
import { withDocument } from './shared/with-document.ts';

export interface ProfileCommandOptions extends InputOptions {
  path?: Path;
  json?: boolean;
  schema?: boolean;
}

const TOO_MANY_FIELDS = `lode: notice: There are more than ${LIMITS.profileFields.toLocaleString('en')} fields, so only the most frequent are described. Use --path to look at one part.`;

const printJson = (value: unknown) => print(`${visible(JSON.stringify(value, null, 2), { multiline: true })}\n`);

export function profile(engine: Engine, file: string | undefined, options: ProfileCommandOptions): Promise<void> {
  return withDocument(engine, file, options, async (document) => {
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
