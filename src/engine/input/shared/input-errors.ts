import type { ArchiveKind, ArchiveMember, Problem } from '../../document/findings.ts';

export const EMPTY_DOCUMENT = 'The document is empty.';

/** Nothing in the source can be read as JSON. The message says what it is instead, or where it goes wrong. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** Set if the source sets out as JSON, but is damaged before anything in it is complete. */
  readonly problem?: Problem;

  constructor(reason: string | Problem) {
    super(typeof reason === 'string' ? reason : `Line ${reason.line}, column ${reason.column}: ${reason.cause}`);
    if (typeof reason !== 'string') this.problem = reason;
  }
}

/** An archive holds several JSON files, or not the one asked for. Open it again with one of these as `member`. */
export class MemberChoiceError extends Error {
  override readonly name = 'MemberChoiceError';
  readonly members: readonly ArchiveMember[];

  constructor(
    kind: ArchiveKind,
    members: readonly ArchiveMember[],
    { missing, flaw }: { missing?: string; flaw?: string } = {},
  ) {
    const count = members.length.toLocaleString('en');
    const several = flaw
      ? `${flaw} ${count} JSON files were found in it.`
      : `This ${kind} archive holds ${count} JSON files.`;
    super(missing === undefined ? `${several} Choose one.` : `This ${kind} archive has no file named “${missing}”.`);
    this.members = members;
  }
}
