import { signal } from '@preact/signals';
import type { Problem } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { DamagedText } from '../../engine/edit/mend.ts';
import { followOffset } from '../../engine/text/text-version.ts';

/** Damage that is open in the editor. */
export interface OpenDamage {
  readonly damaged: DamagedText;
  /** The version that its offsets are in. */
  readonly document: JsonDocument;
  /** Names its problem in every version. */
  readonly key: string;
}

/** What the user has typed over damage. It outlives a refusal, another view, and the opening of other damage. */
export class Mending {
  readonly open = signal<OpenDamage>();
  readonly #typed = signal<Readonly<Record<string, string | undefined>>>({});

  get typed(): string {
    const open = this.open.value;
    return open ? (this.#typed.value[open.key] ?? open.damaged.text) : '';
  }

  begin(document: JsonDocument, { file, offset }: Problem, damaged: DamagedText): void {
    this.open.value = { damaged, document, key: `${offset} ${file}` };
  }

  type(text: string): void {
    const open = this.open.peek();
    if (open) this.#typed.value = { ...this.#typed.peek(), [open.key]: text };
  }

  /** Drops what was typed. */
  end(ended: OpenDamage): void {
    if (this.open.peek() === ended) this.open.value = undefined;
    this.#typed.value = { ...this.#typed.peek(), [ended.key]: undefined };
  }

  /** Where the open damage starts in a version. */
  startIn(document: JsonDocument): number | undefined {
    const open = this.open.value;
    if (!open) return undefined;
    return open.document === document ? open.damaged.start : followOffset(open.damaged.start, open.document, document);
  }
}
