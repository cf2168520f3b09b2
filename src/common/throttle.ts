/** Rendering takes a core from the workers, so a job's progress is shown only this often. */
const SHOW_EVERY_MS = 150;

/** Passes the first call on, and drops those that follow too soon. The caller must show the final state itself. */
export function throttle<Value>(show: (value: Value) => void, everyMs = SHOW_EVERY_MS): (value: Value) => void {
  let showAt = 0;
  return (value) => {
    if (performance.now() < showAt) return;
    showAt = performance.now() + everyMs;
    show(value);
  };
}
