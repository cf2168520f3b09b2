export interface Snippet {
  file: string;
  code: string;
  /** The lines that running it prints. A file that others use has none. */
  output?: string[];
}

/** Each `js` block starts with its file's name in a comment. A `text` block right after it is its output. */
export function snippetsIn(markdown: string): Snippet[] {
  return Array.from(markdown.matchAll(/```js\n(.*?)```(?:\s*```text\n(.*?)\n```)?/gs), ([, code = '', output]) => {
    const [, file] = /^\/\/ (\S+\.js)\n/.exec(code) ?? [];
    if (!file) throw new Error(`This snippet does not name its file:\n${code}`);
    return { file, code, output: output?.split('\n') };
  });
}
