import { VIEW_TEXT } from '../../../kernel/assembly/query/codes.ts';
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { isContainer } from '../../document/node.ts';
import { type Expression, knownKeys, type Of, stepsOf, stringOf } from '../../jq/shared/expression.ts';
import { sizeOf } from '../../source/source.ts';
import { lendParts } from '../shared/spent-chunks.ts';
import { eachRecord } from './each-record.ts';
import { onSpan } from './each-value.ts';
import { givesOne } from './expression-shapes.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { encode, joined } from './lines.ts';
import { childrenOf } from './records.ts';
import { readChunks } from './spool.ts';
import type { Located, Value } from './value.ts';

/** A node of any size, on one line. */
export async function* printNode(job: Job, value: Located): Lines {
  const { document, node } = value;
  if (sizeOf(node) <= job.sizes.batchBytes || (node.kind !== 'string' && !isContainer(node.kind))) {
    yield* onSpan(job, [], document.source, node, document.hasBadBytes);
  } else if (node.kind === 'string') {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    for await (const chunk of readChunks(job, document.source, node)) {
      yield document.hasBadBytes ? encode(decoder.decode(chunk, { stream: true })) : chunk;
    }
    yield encode('\n');
  } else if (node.kind === 'object') {
    yield* joined(eachRecord(job, [], childrenOf(value, VIEW_TEXT)), '{', '}\n');
  } else {
    yield* joined(eachRecord(job, [], childrenOf(value)));
  }
}

/** True for an object that can be written a member at a time: its keys are known, and each has one value. */
export function isPrintable(expression: Expression): expression is Of<'object'> {
  if (expression.type !== 'object') return false;
  return !!knownKeys(expression.members) && expression.members.every(({ value }) => givesOne(value));
}

export async function* printObject(job: Job, { members }: Of<'object'>, input: Value): Lines {
  yield encode('{');
  for (const [at, { key, value }] of members.entries()) {
    yield encode(`${at > 0 ? ',' : ''}${JSON.stringify(stringOf(key))}:`);
    for await (const chunk of evaluate(job, stepsOf(value), input))
      yield* lendParts(chunk, [chunk.at(-1) === LINE_FEED ? chunk.subarray(0, -1) : chunk]);
  }
  yield encode('}\n');
}
