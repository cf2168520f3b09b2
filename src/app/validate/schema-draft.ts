import { batch, computed, signal } from '@preact/signals';
import { formatBytes, formatCount } from '../../common/format.ts';
import { until } from '../../common/watch.ts';
import type { SchemaFault, SchemaFile } from '../../engine/validate/shared/types.ts';
import { bytesOfSchema, SCHEMA_LIMITS } from '../../workspace/schema-size.ts';
import { type DocumentEntry, type SavedSchema, sourceOf } from '../../workspace/state.ts';
import type { Documents } from '../documents/documents.ts';
import type { Services } from '../services/services.ts';
import type { createSavedItems } from '../workspace/saved-items.ts';

const PASTED_NAME = 'schema.json';
export const SCHEMA_LIMIT_TEXT = `${formatBytes(SCHEMA_LIMITS.bytes)} in ${formatCount(SCHEMA_LIMITS.files, 'file')}`;

export interface DraftContext extends Services {
  readonly documents: Documents;
  readonly savedItems: ReturnType<typeof createSavedItems>;
}

function checkSize(count: number, bytes: number): void {
  if (count <= SCHEMA_LIMITS.files && bytes <= SCHEMA_LIMITS.bytes) return;
  const size = count > SCHEMA_LIMITS.files ? formatCount(count, 'file') : formatCount(bytes, 'byte');
  throw new Error(`That makes ${size}. A schema can have up to ${SCHEMA_LIMIT_TEXT}.`);
}

/** The file that each `$ref` or `$id` names, without its folder or extension. The text need not be JSON yet. */
function namesIn(text: string, keyword: 'ref' | 'id'): string[] {
  const values = text.matchAll(new RegExp(`"\\$${keyword}"\\s*:\\s*"([^"#]+)`, 'g'));
  return Array.from(values, ([, address = '']) => stemOf(address));
}

const stemOf = (name: string) => name.slice(name.lastIndexOf('/') + 1).replace(/\.json$/, '');

/** A guess: the first of the added files that no other refers to. */
function findRoot(added: readonly SchemaFile[], all: readonly SchemaFile[]): SchemaFile | undefined {
  const wanted = new Map(all.map((file) => [file, new Set(namesIn(file.text, 'ref'))]));
  return added.find((file) => {
    const names = [stemOf(file.name), ...namesIn(file.text, 'id').slice(0, 1)];
    return all.every((other) => other === file || !names.some((name) => wanted.get(other)?.has(name)));
  });
}

/** A schema while the user puts it together for one document. */
export class SchemaDraft {
  /** The first is the schema. There is always one, which may be empty. */
  readonly files = signal<readonly SchemaFile[]>([{ name: PASTED_NAME, text: '' }]);
  readonly checksFormats = signal(false);
  readonly fault = signal<SchemaFault>();
  readonly #shownName = signal<string>();
  /** The file whose text is on show. */
  readonly shown = computed(
    () => (this.files.value.find(({ name }) => name === this.#shownName.value) ?? this.files.value[0]) as SchemaFile,
  );
  readonly isEmpty = computed(() => this.files.value.every(({ text }) => !text.trim()));
  readonly entry: DocumentEntry;
  /** What the document had when this began. */
  readonly saved: SavedSchema | undefined;
  readonly #context: DraftContext;

  constructor(context: DraftContext, entry: DocumentEntry, saved?: SavedSchema) {
    this.#context = context;
    this.entry = entry;
    this.saved = saved;
    if (saved) this.files.value = saved.files;
    this.checksFormats.value = saved?.checksFormats ?? false;
  }

  get isChanged(): boolean {
    return this.saved ? this.files.peek() !== this.saved.files : !this.isEmpty.peek();
  }

  show(name: string): void {
    this.#shownName.value = name;
  }

  /** Changes the text of the file on show. */
  write(text: string): void {
    const shown = this.shown.peek();
    this.files.value = this.files.peek().map((file) => (file === shown ? { ...file, text } : file));
  }

  makeRoot(root: SchemaFile): void {
    this.#set([root, ...this.files.peek().filter((file) => file !== root)], root);
  }

  remove(removed: SchemaFile): void {
    const rest = this.files.peek().filter((file) => file !== removed);
    this.#set(rest.length > 0 ? rest : [{ name: PASTED_NAME, text: '' }], this.shown.peek());
  }

  /** Makes room to paste a file that a `$ref` asks for. */
  addEmpty(name: string): void {
    const files = this.files.peek();
    this.#set(files.some((file) => file.name === name) ? files : [...files, { name, text: '' }], { name });
  }

  /** A file takes the place of one of its name. Rejects, and adds none, if they are too much. */
  async add(picked: readonly File[]): Promise<void> {
    const names = new Set(picked.map(({ name }) => name));
    if (names.size < picked.length) throw new Error('Two of these files have the same name. Rename one of them.');
    const others = () => this.files.peek().filter(({ name, text }) => text.trim() && !names.has(name));
    const bytes = picked.reduce((sum, { size }) => sum + size, bytesOfSchema(others()));
    checkSize(others().length + picked.length, bytes);
    const added = await Promise.all(picked.map(async (file) => ({ name: file.name, text: await file.text() })));

    const before = this.files.peek().filter(({ text }) => text.trim());
    const all = [...new Map([...before, ...added].map((file) => [file.name, file])).values()];
    const fresh = added.filter(({ name }) => !before.some((file) => file.name === name));
    const root = (this.fault.peek()?.missing === undefined && findRoot(fresh, all)) || all[0];
    if (root) this.#set([root, ...all.filter((file) => file !== root)], added.includes(root) ? root : added[0]);
  }

  /** Makes the schema that the profile writes the first file. No text is replaced. */
  async fillFromProfile(signal: AbortSignal, onProgress: (fraction: number) => void): Promise<void> {
    const { engine, documents } = this.#context;
    const [{ profileDocument }, { toJsonSchema }] = await Promise.all([
      import('../../engine/profile/profile-document.ts'),
      import('../../engine/profile/json-schema.ts'),
      until(() => documents.whole.value !== undefined, signal),
    ]);
    const document = documents.whole.peek();
    if (!document) return;
    const profile = await profileDocument(engine, document, {
      signal,
      onProgress: ({ progress }) => onProgress(progress),
    });
    signal.throwIfAborted();
    const text = `${JSON.stringify(toJsonSchema(profile), null, 2)}\n`;
    const kept = this.files.peek().filter((file) => file.text.trim());
    let name = PASTED_NAME;
    for (let copy = 2; kept.some((file) => file.name === name); copy++) name = `schema-${copy}.json`;
    this.#set([{ name, text }, ...kept], { name });
  }

  /** Keeps the schema with the document. False if it has a fault, which is then on show. */
  async save(): Promise<boolean> {
    const { engine, hub } = this.#context;
    const schema = { files: this.files.peek(), checksFormats: this.checksFormats.peek() };
    checkSize(schema.files.length, bytesOfSchema(schema.files));
    const { checkSchema } = await import('../../engine/validate/check-schema.ts');
    const fault = await checkSchema(engine, schema);
    batch(() => {
      this.fault.value = fault;
      if (fault) this.show(fault.file);
    });
    if (fault) return false;
    const owner = { documentId: this.entry.id, source: sourceOf(this.entry) };
    await hub.send({ type: 'save-schema', schema: { ...schema, ...owner, savedAt: Date.now() } });
    return true;
  }

  #set(files: readonly SchemaFile[], shown: Pick<SchemaFile, 'name'> | undefined): void {
    batch(() => {
      this.files.value = files;
      this.fault.value = undefined;
      this.#shownName.value = shown?.name;
    });
  }
}

export function removeSchema({ hub, savedItems }: DraftContext, schema: SavedSchema): void {
  const removal = hub.send({ type: 'remove-schema', documentId: schema.documentId });
  savedItems.offerUndo(removal, 'Schema removed', { schemas: [schema] });
}
