import type { ContainerKind } from '../../document/node.ts';
import { decodeText } from '../../document/strings.ts';
import { readSpan } from '../../source/read.ts';
import { type Source, sizeOf } from '../../source/source.ts';
import { Reformatter } from '../../tree/worker/reformat.ts';
import type { Child } from '../shared/child.ts';
import { Links, type Stretches } from '../shared/links.ts';
import { listSteps } from '../shared/list-steps.ts';
import { objectSteps } from '../shared/object-steps.ts';
import { type Children, isSameContainer, operationStart, type Step } from '../shared/steps.ts';
import { listChildren } from './list-children.ts';
import { readAhead } from './read-ahead.ts';

interface Sources {
  readonly old: Source;
  readonly now: Source;
}

export interface StepsRequest {
  readonly sources: Sources;
  /** None of them has a large value or a stream. */
  readonly steps: readonly Step[];
  readonly stretches: Stretches;
}

async function childrenOf(source: Source, { kind, start, end, childCount }: Child): Promise<Children> {
  const batch = { kind: kind as ContainerKind, start: start + 1, end: end - 1, firstIndex: 0, count: childCount };
  const all = await listChildren({ source, batch, stride: sizeOf(batch), wholeUpTo: sizeOf(batch) });
  let byStart: Map<number, Child> | undefined;
  return {
    at: (index) => all[index],
    startingAt(offset) {
      byStart ??= new Map(all.map((child) => [child.start, child]));
      return byStart.get(offset);
    },
    countBefore: () => 0,
    async withKeys(keys) {
      const found = new Map<string, Child[]>();
      for (const key of keys) found.set(key, []);
      for (const child of all) found.get(child.key ?? '')?.push(child);
      return found;
    },
  };
}

async function compactText(source: Source, node: Child): Promise<string> {
  const bytes = await readSpan(source, node);
  return decodeText(node.kind === 'array' || node.kind === 'object' ? new Reformatter('compact').push(bytes) : bytes);
}

/** The operations that some steps come to, each on a line of its own and with a comma before it. */
export async function writeSteps({ sources, steps, stretches }: StepsRequest): Promise<Uint8Array<ArrayBuffer>> {
  const links = new Links(stretches);
  let text = '';

  async function write(step: Step, held: Sources): Promise<void> {
    const { op, path } = step;
    if (op === 'remove') text += `${operationStart(op, path)}}`;
    else if (op === 'move') text += `${operationStart(op, path, step.from)}}`;
    else if (op === 'add') text += `${operationStart(op, path)}${await compactText(held.now, step.now)}}`;
    else if (isSameContainer(links, step.old, step.now)) {
      const sides = { old: await childrenOf(held.old, step.old), now: await childrenOf(held.now, step.now), links };
      for await (const inner of (step.old.kind === 'object' ? objectSteps : listSteps)(sides, path)) {
        await write(inner, held);
      }
    } else {
      const value = await compactText(held.now, step.now);
      if (value !== (await compactText(held.old, step.old))) text += `${operationStart('replace', path)}${value}}`;
    }
  }

  const oldSpans = steps.map((step) => ('old' in step ? step.old : undefined));
  const newSpans = steps.map((step) => ('now' in step ? step.now : undefined));
  const [old, now] = [readAhead(sources.old, oldSpans), readAhead(sources.now, newSpans)];
  for (const [at, step] of steps.entries()) await write(step, { old: await old(at), now: await now(at) });
  return new TextEncoder().encode(text);
}
