import { ALL_MEMBERS, type ArchiveKind } from '../document/findings.ts';
import { BLOB_BATCH_BYTES, isReadFromBlob, type Source } from '../source/source.ts';
import type { Indexing } from './indexing.ts';
import { InputError, MemberChoiceError } from './shared/input-errors.ts';
import type { Part, Parts, Wrapping } from './shared/wrapping.ts';

const MANY_FILES = 100;

/** Each read of a blob takes milliseconds, so an archive of many small files is copied to a temporary one first. */
async function quickToRead({ engine, text, folder, tuning, signal }: Indexing, count: number): Promise<Source> {
  if (count < MANY_FILES || text.size / count > tuning.writeBytes || !isReadFromBlob(text)) return text;
  return engine.call(
    'copySegments',
    { segments: [text], folder: await folder.path(), writeBytes: BLOB_BATCH_BYTES },
    { signal },
  );
}

/** Finds the file to open in an archive, and notes it in the findings. */
export async function chooseMember(indexing: Indexing, kind: ArchiveKind): Promise<Wrapping | Parts> {
  const { engine, text: source, options, findings, signal } = indexing;
  async function list(name?: string) {
    const listing = await engine.call('listArchive', { source, kind, name }, { signal });
    if ('refusal' in listing) throw new InputError(listing.refusal);
    return listing;
  }

  // One name is given, and it is for the outermost archive that has a choice.
  const outerMember = findings.format.member;
  const name = outerMember === undefined ? options.member : undefined;
  let { members, wrapping, all, isShell, flaw } = await list(name);
  if (!wrapping && outerMember !== undefined) {
    throw new InputError(`“${outerMember}” is an archive of several JSON files. Extract it first.`);
  }
  if (!wrapping && !all && options.askForMember) {
    ({ wrapping, all, isShell } = await list(await options.askForMember(members, flaw)));
  }
  if (all) {
    findings.format = { ...findings.format, member: ALL_MEMBERS, members };
    const archive = await quickToRead(indexing, all.length);
    const parts = all.map((wrapping): Part => {
      const { obstacle } = wrapping.entry;
      const name = wrapping.entry.name.replace(/^(\.\/)+/, '');
      if ('contents' in wrapping) return { name, obstacle, source: { ...wrapping.contents, base: archive } };
      return { name, obstacle, source: archive, wrapping };
    });
    return { parts, packedBytes: source.size, flaws: flaw ? [{ cause: flaw }] : [] };
  }
  if (!wrapping) throw new MemberChoiceError(kind, members, { missing: name, flaw });

  const member = wrapping.entry.name;
  if (!isShell) findings.format = { member, members, ...findings.format };
  findings.notices.push({ kind: `${kind}-member`, message: `“${member}” is read from the ${kind} archive.` });
  return wrapping;
}
