import type { Path } from './node.ts';

export type PathSyntax = 'jq' | 'pointer' | 'javascript';

const JQ_NAME = /^[A-Za-z_]\w*$/;
/** Not a lone `$`, which would read back as the root. */
const JAVASCRIPT_NAME = /^(?!\$$)[A-Za-z_$][\w$]*$/;

function accessors(path: Path, bareName: RegExp): string {
  return path
    .map((step) => (typeof step === 'string' && bareName.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`))
    .join('');
}

/** `.a["b c"][0]`, `/a/b c/0` or `a["b c"][0]`. */
export function formatPath(path: Path, syntax: PathSyntax = 'jq'): string {
  if (syntax === 'pointer') {
    return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  }
  if (syntax === 'javascript') return accessors(path, JAVASCRIPT_NAME).replace(/^\./, '');
  const text = accessors(path, JQ_NAME);
  return text.startsWith('.') ? text : `.${text}`;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const STEP = new RegExp(
  String.raw`\.?\[\s*(?:(?<index>-?\d+)|(?<quoted>${STRING})|'(?<single>[^'\\]*)')\s*\]|\.(?:(?<dotted>${STRING})|(?<name>[^.[\]"'\s]+))`,
  'y',
);

function parseAccessors(text: string): Path | undefined {
  const path: (string | number)[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length; ) {
    const groups = STEP.exec(text)?.groups;
    if (!groups) return undefined;
    const { index, quoted = groups.dotted, single, name = '' } = groups;
    try {
      path.push(index ? Number(index) : quoted ? JSON.parse(quoted) : (single ?? name));
    } catch {
      return undefined;
    }
  }
  return path;
}

/**
 * Reads a path in any of the three syntaxes, with or without its leading dot, or a bare index such as `1,000,000`.
 * Undefined if it is none of them. A pointer's steps are all strings: `trailOf` reads `"0"` as an index in an array.
 */
export function parsePath(input: string): Path | undefined {
  if (input.startsWith('/')) {
    return input
      .slice(1)
      .split('/')
      .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  }
  const text = input.trim();
  if (text === '' || text === '.' || text === '$') return [];
  if (/^-?\d[\d,_]*$/.test(text)) return [Number(text.replaceAll(/[,_]/g, ''))];
  const rest = text.replace(/^\$(?=[.[])/, '');
  return parseAccessors(/^[.[]/.test(rest) ? rest : `.${rest}`);
}
