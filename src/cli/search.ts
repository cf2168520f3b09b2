import { visible } from '../common/visible-text.ts';
import type { Path } from '../engine/document/node.ts';
import type { Engine } from '../engine/engine.ts';
import { searchDocument, searchPaths } from '../engine/search/search-document.ts';
import { compilePattern } from '../engine/search/shared/pattern.ts';
import type { Search, SearchQuery } from '../engine/search/shared/types.ts';
import { findPath } from './path-option.ts';
import { UsageError } from './shared/exit-status.ts';
import type { InputOptions } from './shared/input-options.ts';
import { print, showProgress } from './shared/terminal.ts';
import { withDocument } from './shared/with-document.ts';

export interface SearchCommandOptions extends InputOptions {
  regex?: boolean;
  ignoreCase?: boolean;
  keys?: boolean;
  values?: boolean;
  path?: Path;
  count?: boolean;
}

function queryOf(text: string, { regex, ignoreCase, keys, values }: SearchCommandOptions): SearchQuery {
  const query = { text, regex, ignoreCase, within: keys ? 'keys' : values ? 'values' : undefined } as const;
  try {
    compilePattern(query);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  return query;
}

export function search(
  engine: Engine,
  text: string,
  file: string | undefined,
  options: SearchCommandOptions,
): Promise<void> {
  const query = queryOf(text, options);
  const report = (fraction: number) => showProgress('Searching', fraction, 1);
  return withDocument(engine, file, options, async (document) => {
    const under = await findPath(document, options.path);
    if (options.count) {
      const onProgress = ({ progress }: Search) => report(progress);
      return print(`${(await searchDocument(engine, document, query, { under, onProgress })).count}\n`);
    }
    // A key's hidden characters become escapes, which mean the same to jq.
    for await (const lines of searchPaths(engine, document, query, { under, onProgress: report })) {
      await print(process.stdout.isTTY ? visible(lines, { multiline: true }) : lines);
    }
  });
}
