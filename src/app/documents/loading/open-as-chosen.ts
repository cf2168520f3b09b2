import type { Owned } from '../../../common/ownership.ts';
import type { ArchiveMember } from '../../../engine/document/findings.ts';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import { openDocument } from '../../../engine/input/open-document.ts';
import type { OpenOptions } from '../../../engine/input/open-options.ts';
import { InputError } from '../../../engine/input/shared/input-errors.ts';
import type { Source } from '../../../engine/source/source.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { Load } from '../life/document-life.ts';
import type { MemberQuestion, ThisTab } from './load-context.ts';

function askForMember(
  { memberQuestions }: ThisTab,
  load: Load,
  choice: Pick<MemberQuestion, 'members' | 'damage'>,
): Promise<string> {
  return new Promise((resolve, reject) => {
    load.signal.throwIfAborted();
    const question: MemberQuestion = {
      archive: load.life.entry.name,
      ...choice,
      answer(member) {
        memberQuestions.value = memberQuestions.peek().filter((other) => other !== question);
        if (member === undefined) reject(new DOMException('No file was chosen.', 'AbortError'));
        else resolve(member);
      },
    };
    load.signal.addEventListener('abort', () => question.answer());
    memberQuestions.value = [...memberQuestions.peek(), question];
  });
}

/** Opens a source in the way that the user chose for its document, and asks if there is a choice to make. */
export async function openAsChosen(
  tab: ThisTab,
  load: Load,
  source: Source,
  options: OpenOptions,
): Promise<{ document: Owned<JsonDocument>; indexMs: number }> {
  const { life, send } = load;
  let startedAt = performance.now();

  function choose(reading: DocumentEntry['reading']): void {
    send({ is: 'described', facts: { reading } });
    tab.workspace.updateDocument(life.entry.id, { reading }).catch(() => {});
  }

  async function ask(members: readonly ArchiveMember[], damage?: string): Promise<string> {
    const askedAt = performance.now();
    const member = await askForMember(tab, load, { members, damage });
    startedAt += performance.now() - askedAt;
    choose({ ...life.entry.reading, member });
    return member;
  }

  try {
    const document = await openDocument(tab.engine, source, { ...options, ...life.entry.reading, askForMember: ask });
    return { document, indexMs: performance.now() - startedAt };
  } catch (error) {
    load.signal.throwIfAborted();
    const { name, reading } = life.entry;
    if (!(error instanceof InputError && reading?.encoding)) throw error;
    const text = `${name} cannot be read as ${reading.encoding.toUpperCase()}, so its encoding is told from the bytes.`;
    send({ is: 'told', message: { tone: 'warning', text } });
    choose({ member: reading.member });
    return openAsChosen(tab, load, source, options);
  }
}
