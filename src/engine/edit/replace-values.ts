import type { ReadOptions } from '../document/json-document.ts';
import type { NodeKind } from '../document/node.ts';
import type { Spacing } from '../tree/worker/reformat.ts';
import type { Splice } from './change.ts';
import type { EditedDocument } from './edited-document.ts';
import type { Member } from './locate-members.ts';
import { readStances, spacingLike, styleOf } from './style.ts';

export interface Replacement {
  readonly old: Member;
  /** Undefined for the root. */
  readonly parent: NodeKind | undefined;
  /** One valid value. */
  readonly json: string;
}

const isContainerText = (json: string) => /^\s*[[{]/.test(json);

async function spacingsFor(document: EditedDocument, all: readonly Replacement[], options?: ReadOptions) {
  const members = all.map(({ old }) => old);
  const [style, stances] = await Promise.all([styleOf(document, options), readStances(document, members, options)]);
  return stances.map((stance, at): Spacing => spacingLike(style, stance, all[at]?.parent));
}

/** Puts whole values in the place of others, laid out like the text around them. */
export async function replaceValues(document: EditedDocument, all: readonly Replacement[], options: ReadOptions = {}) {
  const splice = ({ old: { start, end } }: Replacement, text: string | Uint8Array): Splice => ({
    start,
    end,
    content: [text],
  });
  const scalars = all.filter(({ json }) => !isContainerText(json)).map((one) => splice(one, one.json.trim()));
  const containers = all.filter(({ json }) => isContainerText(json));
  if (containers.length === 0) return scalars;
  const spacings = await spacingsFor(document, containers, options);
  const values = spacings.map((spacing, at) => ({ json: containers[at]?.json ?? '', spacing }));
  const texts = await document.engine.call('layOutValues', values, { ...options, priority: 'user-blocking' });
  return [...scalars, ...containers.map((one, at) => splice(one, texts[at] ?? ''))];
}

/** The same of one value, but what the old and the new have in common stays as it is written. */
export async function reviseValue(
  document: EditedDocument,
  one: Replacement,
  options: ReadOptions = {},
): Promise<Splice[]> {
  const { engine, source } = document;
  const { old, json } = one;
  const [spacing] = await spacingsFor(document, [one], options);
  if (!spacing) return [];
  const request = { source, old: { start: old.start, end: old.end }, json, spacing };
  return engine.call('rewriteValue', request, { ...options, priority: 'user-blocking' });
}
