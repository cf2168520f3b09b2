import type { Page } from '@playwright/test';
import type { Rig } from './rig.ts';

/** One way to hold the records in a file. */
export interface Form {
  name: string;
  extension: string;
  /** Whether the records are the items of an array, or top-level values. */
  root: 'array' | 'stream';
  make(): string | Buffer | Promise<Buffer>;
  /** The text inside a container other than gzip, if that is not a plain array or JSON Lines. */
  unpacked?(): string | Buffer;
  /** What follows each record, and stays when that is deleted. */
  comment?: string;
  /** The file to choose in an archive, or `*` for all. */
  member?: string;
  problems: number;
  /** Its problems cost it nothing. */
  isLossless?: boolean;
}

/** What a way in leads to. */
export interface Surfaces {
  /** A tab that shows the document as a tree. An action leaves it so. */
  app: Page;
  /** Runs `lode` on the document, and gives what it printed. */
  command: (...args: string[]) => Promise<string>;
  api: Awaited<ReturnType<typeof import('lode-json').open>>;
}

export type Way = {
  [Name in keyof Surfaces]: {
    surface: Name;
    open(rig: Rig, form: Form, use: (opened: Surfaces[Name]) => Promise<void>): Promise<void>;
  };
}[keyof Surfaces];

/** Does a thing and checks its outcome, on each surface that has it. */
export type Action = { [Name in keyof Surfaces]?: (opened: Surfaces[Name], form: Form, rig: Rig) => Promise<void> };
