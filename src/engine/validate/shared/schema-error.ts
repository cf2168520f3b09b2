import type { SchemaFault } from './types.ts';

/** A schema is broken, or refers to a file that was not given. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';
  readonly fault: SchemaFault;

  constructor(fault: SchemaFault) {
    const { file, line, column, pointer, cause } = fault;
    super(`${file}:${line}:${column}: ${pointer && `#${pointer}: `}${cause}`);
    this.fault = fault;
  }
}
