import { PoolError } from './errors.ts';
import { packError, type Reply, type Request } from './protocol.ts';
import type { WorkerFunctions } from './types.ts';

interface WorkerScope {
  postMessage(reply: Reply, transfer?: Transferable[]): void;
  addEventListener(type: 'message', listener: (event: MessageEvent<Request>) => void): void;
  addEventListener(type: 'messageerror', listener: () => void): void;
  close(): void;
}

const EXPOSED = Symbol.for('lode-json/pool');

/** Call this in a worker's script, to let a pool call `functions` by name. */
export function expose(functions: WorkerFunctions): void {
  const scope = globalThis as unknown as WorkerScope;
  // WebKit runs a worker's script again when a chunk imports it, as a bundler may have one do.
  if (EXPOSED in scope) return;
  Object.assign(scope, { [EXPOSED]: true });
  let running: AbortController | undefined;

  const giveUp = (error: PoolError) => scope.postMessage({ type: 'broken', error: packError(error) });

  async function run(name: string, input: unknown): Promise<void> {
    const called = Object.hasOwn(functions, name) ? functions[name] : undefined;
    if (!called) return giveUp(new PoolError('unknown-function', `The worker has no function named "${name}".`));

    const controller = new AbortController();
    const moved: Transferable[] = [];
    running = controller;
    try {
      const value = await called(input as never, {
        signal: controller.signal,
        progress(progress, transfer = []) {
          if (running === controller) scope.postMessage({ type: 'progress', progress }, transfer);
        },
        transfer: (...buffers) => moved.push(...buffers),
      });
      scope.postMessage({ type: 'result', value }, moved);
    } catch (error) {
      // A trap leaves WebAssembly memory in an unknown state, which the next call must not inherit.
      const type = error instanceof WebAssembly.RuntimeError ? 'broken' : 'error';
      scope.postMessage({ type, error: packError(error) });
    } finally {
      running = undefined;
    }
  }

  // A browser fires no event when a worker closes itself.
  const close = scope.close.bind(scope);
  scope.close = () => {
    giveUp(new PoolError('crashed', 'The worker closed itself.'));
    close();
  };

  scope.addEventListener('messageerror', () => giveUp(new PoolError('crashed', 'The worker could not read a call.')));
  scope.addEventListener('message', ({ data }) => {
    if (data.type === 'cancel') running?.abort();
    else void run(data.name, data.input);
  });
  scope.postMessage({ type: 'ready' });
}
