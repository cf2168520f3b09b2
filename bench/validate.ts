import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runLode, runProcess } from './support/process.ts';
import { atMost, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** Each document is held to the schema that its profile gives, which has a rule for every field. */
export async function benchValidate({ rounds, documents }: Scale): Promise<void> {
  const headers = ['Document', '`check --schema`', 'Ajv over `JSON.parse`', 'As long (≤ 1×)', 'Memory', 'Ajv’s memory'];
  const print = printTable('`lode check --schema`, as a whole process', headers);
  const folder = mkdtempSync(join(tmpdir(), 'lode-bench-'));
  const schema = join(folder, 'schema.json');
  try {
    for (const { name, path } of documents) {
      writeFileSync(schema, (await runLode('profile', '--schema', path)).answer ?? '');
      const { lode, ajv } = await inTurn(rounds, {
        lode: () => runLode('check', '--schema', schema, path),
        ajv: () => runProcess(process.execPath, ['bench/peers/ajv-command.js', schema, path]),
      });
      print(
        name,
        time(lode.ms),
        time(ajv.ms),
        atMost(lode.ms / ajv.ms, 1),
        megabytes(lode.memory),
        megabytes(ajv.memory),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
