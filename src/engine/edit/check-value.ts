import { ARRAY, IN_STRING } from '../../kernel/assembly/scan/codes.ts';
import type { ReadOptions } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { decodeHead } from '../document/strings.ts';
import { IndexBuilder } from '../index/index-builder.ts';
import { explainFault } from '../input/explain-syntax-fault.ts';
import { bytesSource } from '../source/source.ts';
import { tooMuchText } from './change.ts';
import type { EditedDocument } from './edited-document.ts';
import { EditError } from './shared/edit-error.ts';

const FAULT_TEXT_BYTES = 256;

function whyUnfinished({ state: { carry, kinds }, isBeforeFirstValue }: IndexBuilder): string {
  if (isBeforeFirstValue) return 'Write a value. An empty string is "", and no value is null.';
  if (carry & IN_STRING) return 'The string has no closing quote.';
  return kinds[0] === ARRAY ? 'The array has no closing “]”.' : 'The object has no closing “}”.';
}

/** Rejects, saying where and why, unless the text is one JSON value. NaN is one in a document that has it already. */
export async function checkValue({ engine, notices }: EditedDocument, json: string, { signal }: ReadOptions = {}) {
  if (json.length > LIMITS.editBytes) throw tooMuchText();
  const bytes = new TextEncoder().encode(json);
  const strict = !notices.some(({ kind }) => kind === 'non-finite');
  const builder = new IndexBuilder(bytes.length + 1);
  const request = { source: bytesSource(bytes), start: 0, end: bytes.length, stride: bytes.length + 1, strict };
  const result = await engine.call(
    'scanRange',
    { ...request, state: builder.state },
    { signal, priority: 'user-blocking' },
  );
  if (result.outcome === 'fault') {
    const { offset } = result.fault;
    const cause = explainFault(result.fault, decodeHead(bytes.subarray(offset, offset + FAULT_TEXT_BYTES)));
    const isBareWord = offset === 0 && /^\p{L}/u.test(json);
    throw new EditError(
      isBareWord ? `${cause} Put text in double quotes.` : cause,
      decodeHead(bytes.subarray(0, offset)).length,
    );
  }
  if (result.outcome === 'scanned') builder.add(result);
  if (!builder.isAfterTopLevelValue) throw new EditError(whyUnfinished(builder), json.length);
  builder.finish();
  if (builder.index.stream.childCount > 1) throw new EditError('Write one value, and not several.');
}
