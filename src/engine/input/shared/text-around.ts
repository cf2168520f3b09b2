import type { Excerpt, Place } from '../../document/findings.ts';

export interface Surroundings {
  readonly place: Place;
  /** Line breaks included. */
  readonly around: Excerpt;
}

export function withinLine({ before, after }: Excerpt): Excerpt {
  return { before: before.replace(/^.*\n/s, ''), after: after.replace(/[\r\n].*/s, '') };
}
