import { formatCount } from '../../common/format.ts';
import type { Place } from '../../engine/document/findings.ts';

export function describePlace({ line, column }: Place): string {
  return `Line ${formatCount(line)}, column ${formatCount(column)}`;
}
