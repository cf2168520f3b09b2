export type { Engine } from './engine.ts';
export { InputError, MemberChoiceError } from './input/errors.ts';
export type { ArchiveMember, Excerpt, Format, Notice, NoticeKind, Packing, Place, Problem } from './input/findings.ts';
export type { JsonDocument, ReadOptions, StringOptions, Text, TextOptions } from './json-document.ts';
export { LIMITS, LimitError } from './limits.ts';
export { type OpenOptions, openDocument, type Progress, restoreDocument, STEP_NAMES } from './open-document.ts';
export { blobSource, type Source, type Span } from './source/source.ts';
export {
  type Batch,
  type ContainerKind,
  isContainer,
  type JsonNode,
  type NodeKind,
  type Path,
  pathOf,
  type Row,
  type Trail,
} from './tree/node.ts';
export { formatPath, type PathSyntax, parsePath } from './tree/path-syntax.ts';
