import type { JsonDocument } from '../../../engine/document/json-document.ts';
import { canGrow, leavesOut } from '../../../engine/follow/can-grow.ts';
import { emptyDocument, GrowingDocument } from '../../../engine/follow/growing-document.ts';
import { InputError } from '../../../engine/input/shared/input-errors.ts';
import type { Load } from '../life/document-life.ts';
import { indexOnce } from '../loading/index-document.ts';
import type { ThisTab } from '../loading/load-context.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { openedPart } from './journal.ts';

/** The document on show, if it is of the journal's base and took no record from a half line. */
function shownBase({ life: { phase } }: Load, { revision, base, start }: Journal): JsonDocument | undefined {
  if (phase.is !== 'reloading' || !phase.edition.endsWith(`:${revision}`)) return undefined;
  return start === base.size || leavesOut(phase.document, start) ? phase.document : undefined;
}

async function indexBase(tab: ThisTab, load: Load, journal: Journal): Promise<JsonDocument | undefined> {
  load.send({ is: 'dropped' });
  load.send({ is: 'described', facts: { revision: journal.revision, size: journal.start } });
  if (journal.start === 0) return undefined;
  await indexOnce(tab, load, openedPart(journal)).catch((error) => {
    // A log may begin with nothing but plain text.
    if (!(error instanceof InputError)) throw error;
  });
  return load.life.phase.document;
}

/** Puts the journal's base on show, ready to grow. It is indexed only if it is not on show already. */
export async function openJournal(tab: ThisTab, load: Load, journal: Journal): Promise<GrowingDocument> {
  const opened = shownBase(load, journal) ?? (await indexBase(tab, load, journal));
  load.signal.throwIfAborted();
  if (opened && canGrow(opened)) return new GrowingDocument(tab.engine, opened, journal.start);
  const document = emptyDocument(tab.engine);
  load.send({ is: 'began' });
  load.send({ is: 'indexed', document, edition: 'empty' });
  return new GrowingDocument(tab.engine, document, 0);
}
