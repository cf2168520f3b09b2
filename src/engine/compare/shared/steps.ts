// A step is a child of a container that was added, removed or may have changed. Its fields are doubles.
export const STEP_DOUBLES = 9;
/** Where each side's three fields begin. */
export const OLD = 0;
export const NEW = 3;
export const START = 0;
/** Zero on a side that lacks the child. */
export const SIZE = 1;
/** Of an added child, the old index is that of the child before which it goes. */
export const INDEX = 2;
/** Where a copy of the new child lies among the bytes that were carried along, if it is not negative. */
export const CARRIED = 6;
/** How many rows and changes the steps of a page have made up to and including this one. */
export const ROWS_END = 7;
export const CHANGES_END = 8;

export const STEP_BYTES = 8 * STEP_DOUBLES;

export type Steps = Float64Array<ArrayBuffer>;

export const countOf = (steps: Steps) => steps.length / STEP_DOUBLES;

export const fieldOf = (steps: Steps, step: number, field: number) => steps[step * STEP_DOUBLES + field] as number;

export const stepAt = (steps: Steps, step: number) => steps.subarray(step * STEP_DOUBLES, (step + 1) * STEP_DOUBLES);

export const has = (steps: Steps, step: number, side: number) => fieldOf(steps, step, side + SIZE) > 0;

/** The first old child that comes after a step. */
export const oldIndexAfter = (steps: Steps, step: number) =>
  fieldOf(steps, step, OLD + INDEX) + Number(has(steps, step, OLD));

/** How a step moves the children after it, once it is applied. */
export const shiftOf = (steps: Steps, step: number) => Number(has(steps, step, NEW)) - Number(has(steps, step, OLD));

export const stepsOfBytes = ({ buffer, byteOffset, length }: Uint8Array<ArrayBuffer>): Steps =>
  new Float64Array(buffer, byteOffset, length / 8);

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView<ArrayBuffer>) =>
  new Uint8Array(buffer, byteOffset, byteLength);
