// Finds what a `$ref` names, among the files that were given.
import { stepsOfPointer } from '../../patch/shared/pointer.ts';
import { faultAt, parseSchemaText, stringOf, textOf, type Written } from './schema-text.ts';
import type { SchemaFile } from './types.ts';

export type Draft = 7 | 2019 | 2020;

/** A file, or a part of one that has an `$id` of its own. */
export interface Resource {
  readonly root: Written;
  readonly address: string;
  readonly draft: Draft;
  readonly anchors: Map<string, Written>;
  /** A `$recursiveAnchor` is one with an empty name. */
  readonly dynamicAnchors: Map<string, Written>;
}

export interface Subschema {
  readonly written: Written;
  readonly resource: Resource;
}

const DRAFTS = new Map<string, Draft>([
  ['draft-07/', 7],
  ['draft/2019-09/', 2019],
  ['draft/2020-12/', 2020],
  ['', 2020],
]);

const HOLDS_SCHEMAS_BY_NAME = /^(\$defs|definitions|properties|patternProperties|dependentSchemas|dependencies)$/;
const HOLDS_SCHEMAS =
  /^((all|any|one)Of|not|if|then|else|items|prefixItems|contains|propertyNames|(additional|unevaluated)(Items|Properties))$/;

/** Where files with relative names are taken to lie. It is deep, so that a name may start with `../`. */
const FOLDER = `file:///${'%00/'.repeat(32)}`;

function resolved(reference: string, base: string): string {
  if (reference === '') return base;
  try {
    return new URL(reference, base).href;
  } catch {
    return reference;
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function splitFragment(reference: string): [address: string, fragment: string] {
  const [address = '', ...rest] = reference.split('#');
  return [address, decoded(rest.join('#'))];
}

const isAbsolute = (reference: string) => /^[a-z][\w+.-]+:/i.test(reference);
const lastName = (address: string) => decoded(address.slice(address.lastIndexOf('/') + 1));

function addressOf({ name }: SchemaFile): string {
  const path = name.replace(/[%#?]/g, encodeURIComponent).replace(/^[a-z]:/i, '/$&');
  return resolved(isAbsolute(name) ? name : path, FOLDER);
}

/** The name that a file at this address would be given by. */
function nameOf(address: string): string {
  if (!address.startsWith('file:///')) return address;
  const depth = address.match(/%00\//g)?.length ?? 0;
  const path = decoded(address.slice('file:///'.length).replaceAll('%00/', ''));
  return depth > 0 ? '../'.repeat(Math.max(0, 32 - depth)) + path : path.replace(/^(?![a-z]:)/i, '/');
}

function draftOf(schema: Written, otherwise: Draft): Draft {
  const named = schema.children.get('$schema');
  if (!named) return otherwise;
  const [, version] = /^https?:\/\/json-schema\.org\/(.*)schema#?$/.exec(stringOf(named) ?? '') ?? [];
  const draft = version === undefined ? undefined : DRAFTS.get(version);
  if (draft) return draft;
  throw faultAt(named, `Lode knows drafts 7, 2019-09 and 2020-12 of JSON Schema, and not ${textOf(named)}.`);
}

export class Resources {
  readonly first: Subschema;
  readonly #files: Resource[] = [];
  readonly #byAddress = new Map<string, Resource>();
  readonly #byRoot = new Map<Written, Resource>();
  /** The address that each file has been taken for by its name alone. It cannot stand for two. */
  readonly #standsFor = new Map<Resource, string>();

  constructor(files: readonly SchemaFile[]) {
    for (const file of files) {
      const resource = this.#add(parseSchemaText(file), addressOf(file), this.#files[0]?.draft ?? 2020);
      this.#files.push(resource);
      this.#findInner(resource);
    }
    for (const resource of this.#files) {
      const address = addressOf(resource.root.file);
      if (!this.#byAddress.has(address)) this.#byAddress.set(address, resource);
    }
    const [resource] = this.#files;
    if (!resource) throw new TypeError('A schema needs at least one file.');
    this.first = { written: resource.root, resource };
  }

  inner({ resource }: Subschema, written: Written): Subschema {
    return { written, resource: this.#byRoot.get(written) ?? resource };
  }

  /** `anchor` is the reference's fragment. */
  find(reference: Written, from: Resource): Subschema & { anchor: string } {
    const [address, anchor] = splitFragment(stringOf(reference) ?? '');
    const resource = address === '' ? from : this.#resourceAt(address, reference, from);
    const steps = stepsOfPointer(anchor);
    const named = steps ? resource.root : resource.anchors.get(anchor);
    let found: Subschema | undefined = named && { written: named, resource };
    for (const step of steps ?? []) {
      const child = found?.written.children.get(step);
      found = found && child && this.inner(found, child);
    }
    if (found) return { ...found, anchor };
    throw faultAt(reference, `${textOf(reference)} leads to nothing in ${resource.root.file.name}.`);
  }

  #resourceAt(address: string, reference: Written, from: Resource): Resource {
    const byId = resolved(address, from.address);
    const byPath = resolved(address, addressOf(reference.file));
    const exact = this.#byAddress.get(byId) ?? this.#byAddress.get(byPath);
    if (exact) return exact;
    // A browser tells no file's folder, and a file that was downloaded has lost its address.
    const [named, another] = this.#files.filter(
      ({ root: { file } }) =>
        file !== reference.file && lastName(byPath) === (isAbsolute(address) ? lastName(addressOf(file)) : file.name),
    );
    if (named && !another && (this.#standsFor.get(named) ?? byPath) === byPath) {
      this.#standsFor.set(named, byPath);
      return named;
    }
    const missing = nameOf(from.root.pointer === '' ? byPath : byId);
    throw faultAt(reference, `This refers to ${missing}, which was not given.`, missing);
  }

  #add(root: Written, base: string, outerDraft: Draft): Resource {
    const draft = draftOf(root, outerDraft);
    const id = root.children.get('$id');
    const address = resolved(splitFragment(stringOf(id) ?? '')[0], base);
    const resource = { root, address, draft, anchors: new Map(), dynamicAnchors: new Map() };
    const other = this.#byAddress.get(address)?.root;
    if (id && other && textOf(other) !== textOf(root)) {
      throw faultAt(id, `Another schema, in ${other.file.name}, has the same $id.`);
    }
    if (!other) this.#byAddress.set(address, resource);
    this.#byRoot.set(root, resource);
    return resource;
  }

  #findInner(file: Resource): void {
    const waiting: Subschema[] = [{ written: file.root, resource: file }];
    for (const { written, resource: outer } of waiting) {
      if (written.kind !== 'object') continue;
      const { children } = written;
      const id = outer.draft === 7 && children.has('$ref') ? undefined : stringOf(children.get('$id'));
      const [address, fragment] = splitFragment(id ?? '');
      const isNew = written !== outer.root && resolved(address, outer.address) !== outer.address;
      const resource = isNew ? this.#add(written, outer.address, outer.draft) : outer;
      const dynamic = resource.draft === 2020 ? stringOf(children.get('$dynamicAnchor')) : undefined;
      for (const name of [fragment, stringOf(children.get('$anchor')), dynamic]) {
        if (name) resource.anchors.set(name, written);
      }
      if (dynamic) resource.dynamicAnchors.set(dynamic, written);
      const recursive = resource.draft === 2019 && written === resource.root && children.get('$recursiveAnchor');
      if (recursive && textOf(recursive) === 'true') resource.dynamicAnchors.set('', written);

      for (const [keyword, value] of children) {
        const isByName = HOLDS_SCHEMAS_BY_NAME.test(keyword);
        if (!isByName && !HOLDS_SCHEMAS.test(keyword)) continue;
        const inner = isByName || value.kind === 'array' ? value.children.values() : [value];
        for (const written of inner) waiting.push({ written, resource });
      }
    }
  }
}
