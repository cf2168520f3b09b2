import { type Anchor, anchorKey, type Keepsakes, type Note } from '../../workspace/state.ts';
import { client, rowsOf, track } from './client.ts';

const writtenAt = ({ texts }: Note) => Math.max(...texts.map((text) => text.writtenAt));

/** The latest first. */
export const bookmarks = rowsOf('bookmarks', (a, b) => b.addedAt - a.addedAt);
export const notes = rowsOf('notes', (a, b) => writtenAt(b) - writtenAt(a));

export const bookmarkAt = (anchor: Anchor) =>
  track('bookmarks', () => client.table('bookmarks').get(anchorKey(anchor)));
export const noteAt = (anchor: Anchor) => track('notes', () => client.table('notes').get(anchorKey(anchor)));

export const mergeKeepsakes = ({ bookmarks = [], notes = [], queries = [] }: Partial<Keepsakes>) =>
  client.send({ type: 'merge', keepsakes: { bookmarks, notes, queries } });
