import { PoolError } from './errors.ts';
import { type Reply, type Request, unpackError } from './protocol.ts';
import type { PoolOptions } from './types.ts';

export interface Call {
  name: string;
  input: unknown;
  transfer: Transferable[];
  progress(progress: unknown): void;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export interface ThreadListener {
  idle(): void;
  ended(thread: Thread, error: Error, hadStarted: boolean): void;
}

/** Where `web-worker` keeps the Node thread behind its `Worker`. */
const NODE_THREAD = Symbol.for('worker');
type NodeBacked = { [NODE_THREAD]?: { ref(): void; unref(): void } };

/** One worker, and the one call that it is running. Whatever happens to the worker, the call settles. */
export class Thread {
  state: 'starting' | 'idle' | 'busy' | 'ended' = 'starting';
  call: Call | undefined;
  readonly #worker: Worker;
  readonly #listener: ThreadListener;
  readonly #cancelDeadline: number;
  #deadline: ReturnType<typeof setTimeout>;

  constructor({ spawn, startDeadline = 30_000, cancelDeadline = 500 }: PoolOptions, listener: ThreadListener) {
    this.#worker = spawn();
    this.#listener = listener;
    this.#cancelDeadline = cancelDeadline;
    // `web-worker` only logs a script that fails to load, so silence has to count as failure.
    this.#deadline = setTimeout(() => this.#fail(`it did not answer in ${startDeadline} ms`), startDeadline);
    this.#worker.addEventListener('message', ({ data }) => this.#receive(data));
    this.#worker.addEventListener('messageerror', () => this.#fail('its reply could not be read'));
    this.#worker.addEventListener('error', ({ message }) => this.#fail(message || 'its script could not be loaded'));
    this.#worker.addEventListener('close', () => this.#fail('it exited'));
  }

  run(call: Call): void {
    try {
      this.#post({ type: 'call', name: call.name, input: call.input }, call.transfer);
    } catch (error) {
      call.reject(error);
      return;
    }
    this.call = call;
    this.state = 'busy';
    (this.#worker as NodeBacked)[NODE_THREAD]?.ref();
  }

  /** Asks the running call to stop. One that is stuck in a loop cannot hear, so its worker is ended. */
  cancel(): void {
    this.#post({ type: 'cancel' });
    this.#deadline = setTimeout(() => this.#fail('it ignored a cancellation'), this.#cancelDeadline);
  }

  end(error: Error): void {
    if (this.state === 'ended') return;
    const hadStarted = this.state !== 'starting';
    this.state = 'ended';
    clearTimeout(this.#deadline);
    this.#worker.terminate();
    this.call?.reject(error);
    this.call = undefined;
    this.#listener.ended(this, error, hadStarted);
  }

  #post(request: Request, transfer: Transferable[] = []): void {
    this.#worker.postMessage(request, transfer);
  }

  #fail(reason: string): void {
    this.end(
      this.state === 'starting'
        ? new PoolError('load-failed', `A worker failed to start: ${reason}`)
        : new PoolError('crashed', `A worker stopped: ${reason}`),
    );
  }

  #receive(reply: Reply): void {
    if (this.state === 'ended') return;
    switch (reply.type) {
      case 'progress':
        this.call?.progress(reply.progress);
        break;
      case 'broken':
        this.end(unpackError(reply.error));
        break;
      case 'result':
        this.call?.resolve(reply.value);
        this.#rest();
        break;
      case 'error':
        this.call?.reject(unpackError(reply.error));
        this.#rest();
        break;
      case 'ready':
        this.#rest();
    }
  }

  #rest(): void {
    clearTimeout(this.#deadline);
    this.call = undefined;
    this.state = 'idle';
    // An idle worker must not keep Node from exiting.
    (this.#worker as NodeBacked)[NODE_THREAD]?.unref();
    this.#listener.idle();
  }
}
