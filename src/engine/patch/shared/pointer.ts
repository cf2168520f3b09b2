// JSON Pointer, RFC 6901.

/** Undefined if the text is no pointer. */
export function stepsOfPointer(pointer: string): string[] | undefined {
  const [before, ...steps] = pointer.split('/');
  if (before !== '' || /~(?![01])/.test(pointer)) return undefined;
  return pointer.includes('~') ? steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')) : steps;
}

export function pointerTo(parent: string, step: string | number): string {
  return `${parent}/${typeof step === 'number' ? step : step.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export const pointerOf = (steps: readonly string[]) => steps.reduce(pointerTo, '');
