import { cpus, totalmem } from 'node:os';
import { Argument, Command } from 'commander';
import { requireProgram } from '../scripts/programs/find-program.ts';
import { benchCompare } from './compare.ts';
import { benchDocument, everyDocument } from './documents.ts';
import { benchDownload } from './download.ts';
import { benchEditing } from './edit.ts';
import { benchFacets } from './facets.ts';
import { benchFirstScreen } from './first-screen.ts';
import { benchHub } from './hub.ts';
import { benchHugeDocument } from './huge.ts';
import { benchProfile, benchScaling, benchSearch } from './in-node.ts';
import { benchManyFiles, benchPrefixedLog } from './inputs.ts';
import { benchFirstRows, benchOpening, benchReopening } from './open.ts';
import { benchMembers, benchPackedCommand, benchPackedOpening } from './packed.ts';
import { benchPatch } from './patch.ts';
import { DUCKDB_VERSION, versionOf } from './peers/native.ts';
import { benchPrograms } from './programs.ts';
import { benchQueries } from './query.ts';
import { benchSaving } from './save.ts';
import type { Scale } from './support/scale.ts';
import { benchValidate } from './validate.ts';

const PARTS: Record<string, (scale: Scale) => void | Promise<void>> = {
  open: benchOpening,
  'first-rows': benchFirstRows,
  reopen: benchReopening,
  download: benchDownload,
  'packed-open': benchPackedOpening,
  'packed-query': benchPackedCommand,
  members: benchMembers,
  prefixed: benchPrefixedLog,
  files: benchManyFiles,
  workers: benchScaling,
  search: benchSearch,
  query: benchQueries,
  programs: benchPrograms,
  facets: benchFacets,
  profile: benchProfile,
  validate: benchValidate,
  edit: benchEditing,
  save: benchSaving,
  patch: benchPatch,
  compare: benchCompare,
  huge: benchHugeDocument,
  hub: benchHub,
  script: benchFirstScreen,
};

function fullScale(): Scale {
  const documents = everyDocument(200);
  return { rounds: 5, documents, small: 20, saved: 1000, large: 2000, huge: 5000, heavyPeers: true };
}

function quickScale(): Scale {
  const documents = [benchDocument('nested', 'jsonl', 200)];
  return { rounds: 1, documents, small: 20, saved: 200, large: 200, huge: 200, heavyPeers: false };
}

const program = new Command('npm run bench --')
  .description('Times Lode beside its peers, and prints Markdown. Run it on an otherwise idle machine.')
  .addArgument(new Argument('[parts...]', 'what to measure (default: all)').choices(Object.keys(PARTS)))
  .option('--quick', 'one round on 200 MB, in about a minute')
  .option('--rounds <count>', 'how many times to run each (default: 5)', Number)
  .option('--match <text>', 'only the 200 MB documents whose name has this text')
  .parse();

const { quick, rounds, match = '' } = program.opts<{ quick?: boolean; rounds?: number; match?: string }>();
const scale = { ...(quick ? quickScale() : fullScale()), ...(rounds && { rounds }) };
const documents = scale.documents.filter(({ name }) => name.includes(match));

const machine = `${cpus().length} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
const versions = [versionOf(requireProgram('chromium')), `Node ${process.version}`, versionOf('jq'), DUCKDB_VERSION];
console.log(`${[machine, ...versions].filter(Boolean).join('; ')}. Medians of ${scale.rounds}.`);

for (const [name, run] of Object.entries(PARTS)) {
  if (program.args.length === 0 || program.args.includes(name)) await run({ ...scale, documents });
}
