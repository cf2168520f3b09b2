import type { Draft, Rules } from 'lode-json/hub';
import * as v from 'valibot';
import { type Fleet, isFleet, SIDE } from './fleet.ts';

export interface Player {
  /** The cells that this player has fired at. */
  shots: Record<number, 'miss' | 'hit' | 'sunk'>;
  state: 'firing' | 'waiting' | 'won';
}

/** Both tables are keyed by the player's identity. */
export interface Tables {
  players: Player;
  fleets: Fleet;
}

const cell = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(SIDE ** 2 - 1));
const command = v.variant('type', [
  v.object({ type: v.literal('join'), fleet: v.pipe(v.array(v.array(cell)), v.check(isFleet, 'That is no fleet.')) }),
  v.object({ type: v.literal('fire'), cell }),
  v.object({ type: v.literal('restart') }),
]);
export type Command = v.InferOutput<typeof command>;

function join(draft: Draft<Tables>, me: string, fleet: Fleet): void {
  const seated = draft.entries('players').length;
  if (seated === 2 || draft.get('players', me)) throw new Error('There is no seat left for you.');
  draft.set('players', me, { shots: {}, state: seated === 0 ? 'firing' : 'waiting' });
  draft.set('fleets', me, fleet);
}

function fire(draft: Draft<Tables>, me: string, target: number): void {
  const player = draft.get('players', me);
  const [them, opponent] = draft.entries('players').find(([id]) => id !== me) ?? [];
  if (!them || !opponent || player?.state !== 'firing') throw new Error('It is not your turn.');
  if (player.shots[target]) throw new Error('You have fired there already.');

  const fleet = draft.get('fleets', them) ?? [];
  const ship = fleet.find((cells) => cells.includes(target));
  const shots: Player['shots'] = { ...player.shots, [target]: ship ? 'hit' : 'miss' };
  if (ship?.every((part) => shots[part])) for (const part of ship) shots[part] = 'sunk';

  const won = fleet.flat().every((part) => shots[part]);
  draft.set('players', me, { shots, state: won ? 'won' : 'waiting' });
  if (!won) draft.set('players', them, { ...opponent, state: 'firing' });
}

function restart(draft: Draft<Tables>): void {
  for (const [id] of draft.entries('players')) {
    draft.delete('players', id);
    draft.delete('fleets', id);
  }
}

export const rules: Rules<Tables, Command> = {
  version: 1,
  parse: (sent) => v.parse(command, sent),
  apply(draft, sent, sender) {
    if (sent.type === 'join') join(draft, sender, sent.fleet);
    else if (sent.type === 'fire') fire(draft, sender, sent.cell);
    else restart(draft);
  },
  // A fleet is sent to its owner and to nobody else.
  view: ({ table, key, value }, viewer) => (table === 'fleets' && key !== viewer ? undefined : value),
};
