import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from './shared/exit-status.ts';

/** "LODE" on a telephone's keys. A browser keeps saved copies by origin, so the port has to be the same each time. */
export const DEFAULT_PORT = 5633;
const SPARE_PORTS = 20;
const LOOPBACK = '127.0.0.1';

/** Listens on loopback, at `port` or else at the first free one from the default on. Gives the server's origin. */
export async function listen(server: Server, port: number | undefined): Promise<string> {
  for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
    try {
      await once(server.listen(candidate, LOOPBACK), 'listening');
      return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (isTaken && port === undefined && candidate < DEFAULT_PORT + SPARE_PORTS) continue;
      const cause = isTaken ? 'is in use' : `cannot be used (${(error as Error).message})`;
      throw new UsageError(`Port ${candidate} ${cause}. Choose another with --port.`);
    }
  }
}
