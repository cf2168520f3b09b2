import { ALL_MEMBERS, type ArchiveKind } from '../document/findings.ts';
import type { Indexing } from './indexing.ts';
import { InputError, MemberChoiceError } from './shared/input-errors.ts';
import type { Parts, Wrapping } from './shared/wrapping.ts';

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
    const parts = all.map((wrapping) => {
      const { name, obstacle } = wrapping.entry;
      return { name: name.replace(/^(\.\/)+/, ''), source, wrapping, obstacle };
    });
    return { parts, packedBytes: source.size, flaws: flaw ? [{ cause: flaw }] : [] };
  }
  if (!wrapping) throw new MemberChoiceError(kind, members, { missing: name, flaw });

  const member = wrapping.entry.name;
  if (!isShell) findings.format = { member, members, ...findings.format };
  findings.notices.push({ kind: `${kind}-member`, message: `“${member}” is read from the ${kind} archive.` });
  return wrapping;
}
