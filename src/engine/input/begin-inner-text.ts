import type { NoticeKind, Rewriting } from '../document/findings.ts';
import { joinSources, type Source } from '../source/source.ts';
import { Indexing, type Original } from './indexing.ts';
import { encodingName, nameEncodings } from './shared/encodings.ts';
import type { Wrapping } from './shared/wrapping.ts';

const FOUND_AGAIN: readonly NoticeKind[] = ['byte-order-mark', 'record-separator', 'comment', 'trailing-comma'];

/** Begins on what is inside a wrapping, with what is known of the layers around it. Its text is yet to come. */
export async function nextLayer(outer: Indexing, wrapping: Wrapping): Promise<Indexing> {
  const inner = new Indexing(outer.engine, joinSources([]), outer.options, outer.folder);
  const { findings } = inner;
  const { notices } = outer.findings;
  const { format } = outer.asWritten.findings;
  findings.notices.push(...notices.filter(({ kind }) => kind.endsWith('-member')));
  if ('packing' in wrapping) {
    findings.format = { ...format, containers: [...format.containers, wrapping.packing] };
    return inner;
  }

  const { encoding, others } = wrapping;
  findings.format = { ...format, encoding };
  inner.encoded = outer.asWritten.text;
  const doubt = others?.length ? ` It may be in another encoding: ${nameEncodings(others)}.` : '';
  const message = `The text is ${others ? 'not UTF-8, and is ' : ''}read as ${encodingName(encoding)}.${doubt}`;
  const place = others && (await outer.placeOf(outer.builder.badBytes.firstOffset));
  findings.notices.push({ kind: 'encoding', message, place });
  return inner;
}

/** The same for a text that is rewritten. What was found wrong with it before is forgotten. */
export function rewrittenLayer(original: Original, rewriting: Rewriting): Indexing {
  const { engine, options, folder, findings } = original.outer;
  const inner = new Indexing(engine, joinSources([]), options, folder, original);
  inner.findings.format = { ...findings.format, rewritings: [...(findings.format.rewritings ?? []), rewriting] };
  inner.findings.notices.push(...findings.notices.filter(({ kind }) => !FOUND_AGAIN.includes(kind)));
  return inner;
}

/** The same layer once more, for just the start of its text. */
export function headLayer(whole: Indexing, head: Source): Indexing {
  const { engine, options, folder, findings, original } = whole;
  const onProgress: typeof options.onProgress = (document) =>
    document.indexedBytes > 0 && options.onProgress?.(document, whole.progress);
  const layer = new Indexing(
    engine,
    head,
    { ...options, partial: true, onUnpack: undefined, onProgress },
    folder,
    original,
  );
  layer.findings.format = findings.format;
  layer.findings.notices.push(...findings.notices);
  return layer;
}
