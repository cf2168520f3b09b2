import { benchDocument } from './documents.ts';
import { openWithLode } from './open.ts';
import { manyMembers, type Packer, packed } from './packed-documents.ts';
import { buildPeers, openWithPeer } from './peers/in-browser.ts';
import { DUCKDB_THREADS } from './peers/native.ts';
import { filterOf } from './questions.ts';
import { runLode, runProcess } from './support/process.ts';
import { atMost, judged, megabytes, printTable, time, times } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const FAST: Packer[] = ['gzip', 'zstd'];
const SLOW: Packer[] = ['xz', 'bzip2'];

const extra = (memory: number) => judged(megabytes(memory), !(memory > 150));
const linesAmong = ({ documents }: Scale) => documents.filter(({ layout }) => layout === 'jsonl');

export async function benchPackedCommand(scale: Scale): Promise<void> {
  const headers = [
    'Document',
    '`lode query`',
    'Peer',
    'Its time',
    'As long (DuckDB ≤ 1.25×)',
    'Extra memory (≤ 150 MB)',
  ];
  const print = printTable('A filter on a packed file, as whole processes', headers);
  const { figures: idle } = await runLode('query', '.', 'package.json');
  for (const plain of linesAmong(scale)) {
    for (const packer of scale.heavyPeers ? [...FAST, ...SLOW] : FAST) {
      const document = packed(plain, packer);
      const { lode: question, sql = '' } = filterOf(document);
      const hasDuckDb = FAST.includes(packer);
      const { lode, peer } = await inTurn(scale.rounds, {
        lode: () => runLode('query', question.program, document.path),
        peer: () =>
          hasDuckDb
            ? runProcess(process.execPath, ['bench/peers/duckdb-command.js', `${DUCKDB_THREADS}`, sql])
            : runProcess(packer, ['--decompress', '--stdout', document.path], { keepsOutput: false }),
      });
      const [peerName, ratio] = hasDuckDb
        ? ['DuckDB', atMost(lode.ms / peer.ms, 1.25)]
        : [`\`${packer} -d\``, times(lode.ms / peer.ms)];
      print(document.name, time(lode.ms), peerName, time(peer.ms), ratio, extra(lode.memory - idle.memory));
    }
  }
}

export async function benchPackedOpening(scale: Scale): Promise<void> {
  await buildPeers({ withEditor: false });
  const headers = [
    'Document',
    'Indexed',
    'As long as `DecompressionStream` (≤ 1.5×)',
    'First rows',
    'Extra memory (≤ 150 MB)',
  ];
  const print = printTable('Opening a packed file', headers);
  for (const plain of linesAmong(scale)) {
    const documents = { gzip: packed(plain, 'gzip'), zstd: packed(plain, 'zstd') };
    const { peer, ...opened } = await inTurn(scale.rounds, {
      gzip: () => openWithLode(documents.gzip.path),
      zstd: () => openWithLode(documents.zstd.path),
      peer: () => openWithPeer('gunzip', documents.gzip.path),
    });
    for (const packer of ['gzip', 'zstd'] as const) {
      const { ms, firstRows, memory } = opened[packer];
      print(documents[packer].name, time(ms), atMost(ms / peer.ms, 1.5), time(firstRows), extra(memory));
    }
  }
}

export async function benchMembers({ rounds, small }: Scale): Promise<void> {
  const print = printTable('`lode check` on many members', ['Format', '20,000', '200,000', 'As long (≤ 10×)']);
  const document = benchDocument('dense', 'jsonl', small);
  for (const packer of [...FAST, ...SLOW]) {
    const check = (count: number) => {
      const path = manyMembers(document, packer, count);
      return () => runProcess(process.execPath, ['dist/node/lode.js', 'check', path], { keepsOutput: false });
    };
    const { few, many } = await inTurn(rounds, { few: check(20_000), many: check(200_000) });
    print(packer, time(few.ms), time(many.ms), atMost(many.ms / few.ms, 10));
  }
}
