import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, first = '']) => first);

/** All that others may rely on in a built checkout, a line for each thing. */
export async function readSurface(checkout: string): Promise<string[]> {
  const { name, bin, exports } = JSON.parse(read(checkout, 'package.json'));
  const lines = [...commandLine(join(checkout, bin.lode)), ...manifestLinks(checkout)];
  for (const [entry, files] of Object.entries<string | Record<string, string>>(exports)) {
    const specifier = name + entry.slice(1);
    lines.push(`import ${specifier}`);
    for (const [condition, file] of typeof files === 'string' ? [] : Object.entries(files)) {
      const path = join(checkout, file);
      const names = condition === 'types' ? declaredNames(path) : Object.keys(await import(pathToFileURL(path).href));
      lines.push(...names.map((name) => `import ${specifier} (${condition}) ${name}`));
    }
  }
  return [...new Set(lines)].sort();
}

/** A declaration file's exports, and the members of the interfaces that it declares itself. */
function declaredNames(path: string): string[] {
  const source = read(path.replace(/(\.d)?\.ts$/, '.d.ts'));
  const interfaces = [...source.matchAll(/^export interface (\w+).*?^}/gms)];
  return [
    ...captures(source, /^export (?:declare )?(?:function|const|class|type|interface) (\w+)/gm),
    ...captures(source, /^export (?:type )?\{(.*?)\}/gms).flatMap((list) => captures(list, /(\w+)\s*(?:,|$)/g)),
    ...captures(source, /^export \* from '(.+)'/gm).flatMap((file) => declaredNames(join(dirname(path), file))),
    ...interfaces.flatMap(([body, name]) =>
      captures(body, /^ {4}(?:readonly )?(\w+)\??[:(<]/gm).map((member) => `${name}.${member}`),
    ),
  ];
}

function commandLine(lode: string): string[] {
  const help = (...command: string[]) => execFileSync(process.execPath, [lode, ...command, '--help']).toString();
  const commands = captures(help(), /^ {2}(\w+) \[options\]/gm).map((name) => [name]);
  return [[], ...commands].flatMap((command) => {
    const options = captures(help(...command), /^ {2}(-.*(?:\n {3,}.*)*)/gm).flatMap(spellings);
    return ['', ...options].map((option) => ['lode', ...command, option].join(' ').trim());
  });
}

/** `-f, --format <format>  … (choices: "csv")` gives `-f VALUE`, `--format VALUE` and `--format csv`. */
function spellings(help: string): string[] {
  const [term = ''] = help.split('  ');
  const flags = captures(term, /(?:^| )(--?[\w-]+)/g);
  const choices = captures(help.split('(choices:')[1] ?? '', /"(.+?)"/g);
  return [
    ...flags.map((flag) => (term.endsWith('>') ? `${flag} VALUE` : flag)),
    ...choices.map((choice) => `${flags.at(-1)} ${choice}`),
  ];
}

/** An installed app keeps using these, and is told from other apps by the first. */
function manifestLinks(checkout: string): string[] {
  const manifest = JSON.parse(read(checkout, 'dist/app/manifest.webmanifest'));
  const { action, method, params } = manifest.share_target;
  return [
    `app ${manifest.id ?? manifest.start_url}`,
    `app scope ${manifest.scope}`,
    ...manifest.shortcuts.map(({ url }: { url: string }) => `app shortcut ${url}`),
    ...[params.text, params.url, params.files[0].name].map((field) => `app share ${method} ${action} ${field}`),
    ...manifest.file_handlers.flatMap(({ action, accept }: { action: string; accept: object }) =>
      Object.values(accept).flatMap((endings) => endings.map((ending: string) => `app opens ${ending} at ${action}`)),
    ),
  ];
}
