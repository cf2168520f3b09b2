import type { ToClient, ToHub } from '../shared/protocol.ts';

/** What a tab tells a dedicated worker first. Without `lobby`, the hub serves that tab alone. */
export interface Appointment {
  lobby?: string;
}

/** In the lobby, tabs ask which hub is elected, and a hub says that it is. */
export type LobbyMessage = { type: 'who' } | { type: 'elected'; hub: string };

/** Each hub has an inbox, and each link a channel for the replies, so that a tab gets only its own view. */
export const inboxOf = (lobby: string, hub: string) => `${lobby}:${hub}`;
export type InboxMessage = { replyTo: string; message: ToHub | { type: 'hang-up' } };

/** Chromium drops what is broadcast to a page whose script is paused, and the numbers let the page notice. */
export interface NumberedReply {
  serial: number;
  message: ToClient;
}
