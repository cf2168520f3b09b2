import { signal } from '@preact/signals';
import { InputError, MemberChoiceError } from '../../engine/input/errors.ts';
import type { ZipMember } from '../../engine/input/findings.ts';
import type { JsonDocument } from '../../engine/json-document.ts';
import { type OpenOptions, openDocument } from '../../engine/open-document.ts';
import type { Owned } from '../../engine/owned.ts';
import type { Source } from '../../engine/source/source.ts';
import { type DocumentEntry, updateDocument } from '../workspace/connection.ts';
import { engine } from './engine.ts';
import type { Load } from './slot.ts';

export interface MemberQuestion {
  readonly archive: string;
  readonly members: readonly ZipMember[];
  /** Without a member, opening is cancelled. */
  answer(member?: string): void;
}

/** The archives that wait for the user to choose one of their files. */
export const memberQuestions = signal<readonly MemberQuestion[]>([]);

function askForMember({ slot, signal }: Load, members: readonly ZipMember[]): Promise<string> {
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

/** Another way to read a document, if the error leaves one. */
async function readingAfter(error: unknown, load: Load): Promise<DocumentEntry['reading']> {
  const { name, reading } = load.slot.entry;
  if (error instanceof MemberChoiceError) return { ...reading, member: await askForMember(load, error.members) };
  if (!(error instanceof InputError && reading?.encoding)) throw error;
  const text = `${name} cannot be read as ${reading.encoding.toUpperCase()}, so its encoding is told from the bytes.`;
  load.update({ message: { tone: 'warning', text } });
  return { member: reading.member };
}

/** Opens a source in the way that the user chose for its document, and asks if there is a choice to make. */
export async function openAsChosen(
  load: Load,
  source: Source,
  options: OpenOptions,
): Promise<{ document: Owned<JsonDocument>; ms: number }> {
  const startedAt = performance.now();
  try {
    const document = await openDocument(engine, source, { ...options, ...load.slot.entry.reading });
    return { document, ms: performance.now() - startedAt };
  } catch (error) {
    load.signal.throwIfAborted();
    const reading = await readingAfter(error, load);
    load.update({ entry: { ...load.slot.entry, reading } });
    updateDocument(load.slot.entry.id, { reading }).catch(() => {});
    return openAsChosen(load, source, options);
  }
}
