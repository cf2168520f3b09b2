import { connect } from 'lode-json/hub';
import { createBoard } from './board.ts';
import { randomFleet } from './fleet.ts';
import type { Command, Player, Tables } from './rules.ts';

// Session storage belongs to one window and lasts through its reloads, and so does a player's seat.
sessionStorage.player ??= crypto.randomUUID();
const me: string = sessionStorage.player;

const hub = connect<Tables, Command>({
  name: 'battleships',
  identity: me,
  sharedWorker: () => new SharedWorker(new URL('./referee.ts', import.meta.url), { type: 'module' }),
  worker: () => new Worker(new URL('./referee.ts', import.meta.url), { type: 'module' }),
});

const find = (selector: string) => document.querySelector(selector) as HTMLElement;
const showOurs = createBoard(find('#ours'));
const showTheirs = createBoard(find('#theirs'), (cell) => send({ type: 'fire', cell }));
let proposed = randomFleet();

/** The page checks nothing. What it may not do, the referee refuses. */
function send(command: Command): void {
  hub.send(command).catch((refusal) => {
    find('[role=alert]').textContent = refusal.message;
  });
}

function describe(player: Player | undefined, others: Player[]): string {
  if (!player) return others.length === 2 ? 'Two other windows are playing.' : 'Choose your fleet.';
  if (!others[0]) return 'Waiting for a second window.';
  if (others[0].state === 'won') return 'You lost.';
  return { firing: 'Your turn.', waiting: 'Their turn.', won: 'You won!' }[player.state];
}

function show(): void {
  const player = hub.table('players').get(me);
  const others = [...hub.table('players').values()].filter((other) => other !== player);
  showOurs(player && others[0]?.shots, hub.table('fleets').get(me) ?? proposed);
  showTheirs(player?.shots);
  find('#join').hidden = find('#shuffle').hidden = Boolean(player);
  find('[role=status]').textContent = describe(player, others);
  find('[role=alert]').textContent = '';
}

find('#join').addEventListener('click', () => send({ type: 'join', fleet: proposed }));
find('#restart').addEventListener('click', () => send({ type: 'restart' }));
find('#shuffle').addEventListener('click', () => {
  proposed = randomFleet();
  show();
});
hub.subscribe((topics) => (topics.has('players') || topics.has('$status')) && show());
