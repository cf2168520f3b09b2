import { randomId } from '../../../common/random-id.ts';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import { canGrow, leavesOut } from '../../../engine/follow/can-grow.ts';
import { emptyDocument, GrowingDocument } from '../../../engine/follow/growing-document.ts';
import { InputError } from '../../../engine/input/shared/input-errors.ts';
import { joinSources } from '../../../engine/source/source.ts';
import type { Load } from '../life/document-life.ts';
import { indexOnce } from '../loading/index-document.ts';
import type { ThisTab } from '../loading/load-context.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { linesOf } from './journal.ts';

/** The document on show, if it is of the journal's base and took no record from a half line. */
function shownBase({ life: { phase } }: Load, { revision, base, start }: Journal): JsonDocument | undefined {
  if (phase.is !== 'reloading' || !phase.edition.endsWith(`:${revision}`)) return undefined;
  return start === base.size || leavesOut(phase.document, start) ? phase.document : undefined;
}

async function indexAll(tab: ThisTab, load: Load, journal: Journal): Promise<JsonDocument | undefined> {
  const { size, parts } = journal;
  load.send({ is: 'dropped' });
  // An index is kept by its revision, and no file has this text.
  load.send({ is: 'described', facts: { size, revision: parts.length > 0 ? randomId() : journal.revision } });
  if (size === 0) return undefined;
  await indexOnce(tab, load, joinSources(linesOf(journal))).catch((error) => {
    // A log may begin with nothing but plain text.
    if (!(error instanceof InputError)) throw error;
  });
  return load.life.phase.document;
}

/** Puts the journal on show, ready to grow. If its base is on show already, that stays and is not indexed again. */
export async function openJournal(tab: ThisTab, load: Load, journal: Journal): Promise<GrowingDocument> {
  const shown = shownBase(load, journal);
  const opened = shown ?? (await indexAll(tab, load, journal));
  load.signal.throwIfAborted();
  if (opened && canGrow(opened)) return new GrowingDocument(tab.engine, opened, shown ? journal.start : journal.size);
  const document = emptyDocument(tab.engine);
  load.send({ is: 'began' });
  load.send({ is: 'indexed', document, edition: 'empty' });
  return new GrowingDocument(tab.engine, document, 0);
}
