import { signal } from '@preact/signals';
import type { Owned } from '../../common/ownership.ts';
import type { ArchiveMember } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import type { OpenOptions } from '../../engine/input/open-options.ts';
import { InputError } from '../../engine/input/shared/errors.ts';
import type { Source } from '../../engine/source/source.ts';
import { type DocumentEntry, updateDocument } from '../workspace/connection.ts';
import { engine } from './engine.ts';
import type { Load } from './slot.ts';

export interface MemberQuestion {
  readonly archive: string;
  readonly members: readonly ArchiveMember[];
  /** Without a member, opening is cancelled. */
  answer(member?: string): void;
}

/** The archives that wait for the user to choose one of their files. */
export const memberQuestions = signal<readonly MemberQuestion[]>([]);

function askForMember({ slot, signal }: Load, members: readonly ArchiveMember[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const question: MemberQuestion = {
      archive: slot.entry.name,
      members,
      answer(member) {
        memberQuestions.value = memberQuestions.peek().filter((other) => other !== question);
        if (member === undefined) reject(new DOMException('No file was chosen.', 'AbortError'));
        else resolve(member);
      },
    };
    signal.addEventListener('abort', () => question.answer());
    memberQuestions.value = [...memberQuestions.peek(), question];
  });
}

function chooseReading(load: Load, reading: DocumentEntry['reading']): void {
  load.update({ entry: { ...load.slot.entry, reading } });
  updateDocument(load.slot.entry.id, { reading }).catch(() => {});
}

/** Opens a source in the way that the user chose for its document, and asks if there is a choice to make. */
export async function openAsChosen(
  load: Load,
  source: Source,
  options: OpenOptions,
): Promise<{ document: Owned<JsonDocument>; ms: number }> {
  let startedAt = performance.now();
  async function ask(members: readonly ArchiveMember[]): Promise<string> {
    const askedAt = performance.now();
    const member = await askForMember(load, members);
    startedAt += performance.now() - askedAt;
    chooseReading(load, { ...load.slot.entry.reading, member });
    return member;
  }

  try {
    const document = await openDocument(engine, source, { ...options, ...load.slot.entry.reading, askForMember: ask });
    return { document, ms: performance.now() - startedAt };
  } catch (error) {
    load.signal.throwIfAborted();
    const { name, reading } = load.slot.entry;
    if (!(error instanceof InputError && reading?.encoding)) throw error;
    const text = `${name} cannot be read as ${reading.encoding.toUpperCase()}, so its encoding is told from the bytes.`;
    load.update({ message: { tone: 'warning', text } });
    chooseReading(load, { member: reading.member });
    return openAsChosen(load, source, options);
  }
}
