import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface RunningServer {
  /** As the command printed it. */
  address: URL;
  stop(): Promise<void>;
}

/** Runs a command that serves the app, until it prints its address. */
export async function startServer(command: string, args: string[], cwd?: string): Promise<RunningServer> {
  const child = spawn(command, args, { cwd });
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  async function stop(): Promise<void> {
    child.kill();
    await closed;
  }
  for await (const line of createInterface(child.stdout)) {
    const [address] = /http:\/\/\S+/.exec(line) ?? [];
    if (address) return { address: new URL(address), stop };
  }
  await closed;
  throw new Error(`${command} printed no address.\n${stderr}`);
}
