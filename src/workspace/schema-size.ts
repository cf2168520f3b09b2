/** Every tab holds every schema of the workspace. */
export const SCHEMA_LIMITS = { files: 200, bytes: 5e6 };

export const bytesOfSchema = (files: readonly { text: string }[]) => new Blob(files.map(({ text }) => text)).size;
