import type { Owned } from '../../../common/ownership.ts';
import type { Sticking } from '../../../common/scroller.ts';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { Action } from '../../services/page.ts';

export interface Activity {
  readonly verb: 'Opening' | 'Requesting' | 'Downloading' | 'Unpacking' | 'Indexing';
  readonly done?: number;
  readonly total?: number;
}

/** What the banner says of a document. */
export interface Message {
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly actions?: readonly Action[];
}

/** Why a saved copy stands in for the original. */
export interface Fallback {
  readonly cause: string;
  readonly savedAt: number;
}

/** Of a document that can be followed. */
export interface Following {
  /** It is `on` if it came on by itself, and `asked` if the user turned it on. */
  readonly mode: Sticking;
  /** Whether it has been on. The document then stands on the files of that load, and ends with it. */
  readonly hasBegun?: boolean;
  /** The status bar's line, while it is on. */
  readonly status?: string;
  toggle(): unknown;
}

/** A document whose index is complete. */
interface Whole {
  readonly document: JsonDocument;
  /** Names its bytes and the way that they are read, so that the same are not indexed twice. */
  readonly edition: string;
  /** How long indexing took, if this tab did it. */
  readonly indexMs?: number;
}

export type Phase =
  /** There is nothing to show yet. */
  | { readonly is: 'opening'; readonly activity: Activity; readonly document?: undefined }
  /** Its first rows, or as much as is indexed. */
  | { readonly is: 'previewing'; readonly activity: Activity; readonly document: JsonDocument }
  | ({ readonly is: 'ready'; readonly activity?: undefined } & Whole)
  /** The earlier version stays on show while its successor is on the way. */
  | ({ readonly is: 'reloading'; readonly activity: Activity } & Whole)
  /** From `unavailable` a load may begin. The others are final, and `removed` stays on screen to say so. */
  | { readonly is: 'unavailable' | 'removed' | 'closed'; readonly activity?: undefined; readonly document?: undefined };

export interface DocumentState {
  /** Describes the bytes that this tab reads. The workspace's entry may be ahead of it or behind it. */
  readonly entry: DocumentEntry;
  readonly phase: Phase;
  readonly message?: Message;
  readonly fallback?: Fallback;
  readonly following?: Following;
}

/** A document that comes as `Owned` is the receiver's to close. */
export type DocumentEvent =
  | { readonly is: 'began' | 'dropped' | 'ended' | 'removed' | 'closed' }
  | { readonly is: 'progressed'; readonly activity: Activity }
  | { readonly is: 'grew'; readonly document: JsonDocument }
  | { readonly is: 'head-opened'; readonly document: Owned<JsonDocument> }
  | ({ readonly is: 'indexed' } & Whole & { readonly document: Owned<JsonDocument> })
  | { readonly is: 'described'; readonly facts: Partial<DocumentEntry> }
  | { readonly is: 'followed'; readonly following: Following }
  | { readonly is: 'told'; readonly message: Message | undefined }
  | { readonly is: 'fell-back'; readonly fallback: Fallback | undefined };

export const isFinal = ({ is }: Phase) => is === 'removed' || is === 'closed';

/** An event that makes no sense in a phase leaves it as it is. */
function nextPhase(phase: Phase, event: DocumentEvent): Phase {
  if (isFinal(phase)) return phase;
  const { activity } = phase;
  const isWhole = phase.is === 'ready' || phase.is === 'reloading';
  switch (event.is) {
    case 'began': {
      const opening: Activity = { verb: 'Opening' };
      return isWhole ? { ...phase, is: 'reloading', activity: opening } : { is: 'opening', activity: opening };
    }
    case 'progressed':
      return phase.activity ? { ...phase, activity: event.activity } : phase;
    case 'grew':
    case 'head-opened':
      return activity ? { is: 'previewing', activity, document: event.document } : phase;
    case 'indexed':
      return activity ? { ...event, is: 'ready' } : phase;
    case 'dropped':
      return activity ? { is: 'opening', activity } : { is: 'unavailable' };
    case 'ended':
      return isWhole ? { ...phase, is: 'ready', activity: undefined } : { is: 'unavailable' };
    case 'removed':
    case 'closed':
      return { is: event.is };
    default:
      return phase;
  }
}

export function nextState(state: DocumentState, event: DocumentEvent): DocumentState {
  const next = { ...state, phase: nextPhase(state.phase, event) };
  switch (event.is) {
    case 'began':
      if (!state.following?.hasBegun) return { ...next, message: undefined };
      return { entry: state.entry, phase: nextPhase({ is: 'unavailable' }, event) };
    case 'followed':
      return { ...next, following: event.following };
    case 'dropped':
    case 'indexed':
      return { ...next, following: undefined };
    case 'described':
      return { ...next, entry: { ...state.entry, ...event.facts } };
    case 'told':
      return { ...next, message: event.message };
    case 'fell-back':
      return { ...next, fallback: event.fallback };
    case 'removed':
    case 'closed':
      return { ...next, message: undefined, fallback: undefined, following: undefined };
    default:
      return next;
  }
}
