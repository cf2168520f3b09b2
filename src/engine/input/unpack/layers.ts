import type { OpenOptions } from '../../open-document.ts';
import { InputError, MemberChoiceError } from '../errors.ts';
import { Indexing } from '../indexing.ts';
import { encodingName } from './encodings.ts';
import type { Unpacked, Wrapping } from './unpack.ts';

export async function chooseMember({ engine, text: source, options, findings, signal }: Indexing): Promise<Wrapping> {
  // The name that was given is for the outermost archive.
  const name = findings.format.member === undefined ? options.member : undefined;
  const listing = await engine.call('listZip', { source, name }, { signal });
  if ('refusal' in listing) throw new InputError(listing.refusal);
  const { members, entry } = listing;
  if (!entry) throw new MemberChoiceError(members, name);
  return { packing: 'zip', entry, members };
}

/** With `headBytes`, stops once it has that much. */
export async function unpackLayer(outer: Indexing, wrapping: Wrapping, headBytes?: number): Promise<Unpacked> {
  const { engine, text: source, signal, options, folder } = outer;
  const onProgress = headBytes ? undefined : options.onUnpack;
  return engine.call('unpack', { source, wrapping, headBytes, folder: await folder.path() }, { signal, onProgress });
}

/** Begins on what was inside a wrapping, with what is known of the layers around it. */
export async function nextLayer(
  outer: Indexing,
  wrapping: Wrapping,
  { source }: Unpacked,
  options: OpenOptions,
): Promise<Indexing> {
  const inner = new Indexing(outer.engine, source, options, outer.folder);
  const { findings } = inner;
  const { format, notices } = outer.findings;
  findings.notices.push(...notices.filter(({ kind }) => kind === 'zip-member'));

  if ('encoding' in wrapping) {
    const { encoding } = wrapping;
    findings.format = { ...format, encoding };
    const { count, firstOffset } = outer.builder.badBytes;
    const isGuess = encoding === 'windows-1252' && count > 0;
    const [first] = await outer.survey(isGuess ? [firstOffset] : []);
    const message = `The text is ${isGuess ? 'not UTF-8, and is ' : ''}read as ${encodingName(encoding)}.`;
    findings.notices.push({ kind: 'encoding', message, place: first?.place });
    return inner;
  }

  findings.format = { ...format, containers: [...format.containers, wrapping.packing] };
  if (wrapping.packing === 'zip') {
    const { entry, members } = wrapping;
    findings.format = { member: entry.name, members, ...findings.format };
    findings.notices.push({ kind: 'zip-member', message: `“${entry.name}” is read from the zip archive.` });
  }
  return inner;
}
