import { joinSources, type Source } from '../source/source.ts';
import { Indexing } from './indexing.ts';
import { encodingName } from './shared/encodings.ts';
import type { Wrapping } from './shared/wrapping.ts';

/** Begins on what is inside a wrapping, with what is known of the layers around it. Its text is yet to come. */
export async function nextLayer(outer: Indexing, wrapping: Wrapping): Promise<Indexing> {
  const inner = new Indexing(outer.engine, joinSources([]), outer.options, outer.folder);
  const { findings } = inner;
  const { format, notices } = outer.findings;
  findings.notices.push(...notices.filter(({ kind }) => kind.endsWith('-member')));
  if ('packing' in wrapping) {
    findings.format = { ...format, containers: [...format.containers, wrapping.packing] };
    return inner;
  }

  const { encoding } = wrapping;
  findings.format = { ...format, encoding };
  const { count, firstOffset } = outer.builder.badBytes;
  const isGuess = encoding === 'windows-1252' && count > 0;
  const [first] = await outer.survey(isGuess ? [firstOffset] : []);
  const message = `The text is ${isGuess ? 'not UTF-8, and is ' : ''}read as ${encodingName(encoding)}.`;
  findings.notices.push({ kind: 'encoding', message, place: first?.place });
  return inner;
}

/** The same layer once more, for just the start of its text. */
export function headLayer(whole: Indexing, head: Source): Indexing {
  const { engine, options, folder, findings } = whole;
  const onProgress: typeof options.onProgress = (document) =>
    document.indexedBytes > 0 && options.onProgress?.(document, whole.progress);
  const layer = new Indexing(engine, head, { ...options, partial: true, onUnpack: undefined, onProgress }, folder);
  layer.findings.format = findings.format;
  layer.findings.notices.push(...findings.notices);
  return layer;
}
