/** Names a picked file's bytes, the same in every tab. */
export function fileRevision({ size, lastModified }: Pick<File, 'size' | 'lastModified'>): string {
  return `${size}@${lastModified}`;
}
