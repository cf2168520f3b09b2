import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_PORT, listen } from '../listen.ts';
import { UsageError } from '../shared/exit-status.ts';

const EXAMPLES = `
Examples:
  lode big.json                       open a file in the browser
  lode serve --port 8080 --no-open    serve the app, and only print its address`;

interface ServeOptions {
  port?: number;
  open: boolean;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function whyUnservable(file: string): string | undefined {
  // Being the default command, this also receives the misspelt names of the others.
  if (!existsSync(file)) return 'there is no such file or command. See lode --help.';
  if (statSync(file).isDirectory())
    return 'only a file can be served. Run lode alone, and drop the folder on its page.';
  if (!statSync(file).isFile()) return 'this is a pipe or a device, and only a file can be served.';
  try {
    accessSync(file, constants.R_OK);
    return undefined;
  } catch {
    return 'you have no permission to read this file.';
  }
}

async function serve(files: string[], { port, open }: ServeOptions): Promise<void> {
  for (const file of files) {
    const reason = whyUnservable(file);
    if (reason) throw new UsageError(`${file}: ${reason}`);
  }

  const { createAppServer, routeOf } = await import('../serve/create-app-server.ts');
  const server = createAppServer(fileURLToPath(new URL('../app', import.meta.url)), files);
  const origin = await listen(server, port);
  const address = new URL(origin);
  for (const file of files) address.searchParams.append('url', origin + routeOf(file));

  console.log(`Lode is at ${address}`);
  console.error('Press Ctrl+C to stop.');
  // With no browser to start, the printed address is all that is needed.
  if (open) await (await import('open')).default(address.href).catch(() => undefined);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the app on this machine only, with any files open in it (the default command)')
    .argument('[files...]', 'files to open')
    .option('-p, --port <number>', `the port, or 0 for any (default: the first free from ${DEFAULT_PORT})`, parsePort)
    .option('--no-open', 'do not start a browser')
    .addHelpText('after', EXAMPLES)
    .action(serve);
}
