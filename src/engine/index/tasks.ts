import { inputArea } from '../../kernel/input-area.ts';
import { scanner } from '../../kernel/scanner.ts';
import { readInto } from '../source/read.ts';
import type { Source, Span } from '../source/source.ts';
import type { LineCount } from './advance.ts';
import { type RangeRequest, scanRange } from './scan-range.ts';
import { scanRun } from './scan-run.ts';

async function countLines({ source, start, end }: Span & { source: Source }): Promise<LineCount> {
  const kernel = scanner();
  const { address, bytes } = inputArea(kernel, end - start);
  await readInto(source, start, bytes);
  kernel.measureLines(address, address + bytes.length);
  return { lineBreaks: kernel.lineBreaks.value, lastLineLength: kernel.lastLineLength.value };
}

export const indexTasks = { scanRange: (request: RangeRequest) => scanRange(request), scanRun, countLines };
