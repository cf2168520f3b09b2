import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import { messageOf } from '../../common/message-of.ts';

export interface Async<Value> {
  value?: Value;
  error?: string;
  pending: boolean;
}

/** Runs `work` whenever `inputs` change, and cancels the run before. `work` can `report` a value before it ends. */
export function useAsync<Value>(
  work: (signal: AbortSignal, report: (value: Value) => void) => Promise<Value>,
  inputs: readonly unknown[],
): Async<Value> {
  const state = useMemo<Async<Value>>(() => ({ pending: true }), inputs);
  const [, render] = useReducer<number, void>((count) => count + 1, 0);

  useLayoutEffect(() => {
    const controller = new AbortController();
    const update = (change: Partial<Async<Value>>) => {
      if (controller.signal.aborted) return;
      Object.assign(state, change);
      render();
    };
    work(controller.signal, (value) => update({ value })).then(
      (value) => update({ value, pending: false }),
      (error) => update({ error: messageOf(error), pending: false }),
    );
    return () => controller.abort();
  }, [state]);

  return state;
}
