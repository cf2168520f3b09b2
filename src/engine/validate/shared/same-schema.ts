import type { Schema } from './types.ts';

export const isSameSchema = (one: Schema, other: Schema) =>
  !one.checksFormats === !other.checksFormats &&
  one.files.length === other.files.length &&
  one.files.every(({ name, text }, at) => name === other.files[at]?.name && text === other.files[at].text);
