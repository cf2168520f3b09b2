import type { Place } from '../../engine/document/findings.ts';
import { formatCount } from '../kit/format.ts';

export function describePlace({ line, column }: Place): string {
  return `Line ${formatCount(line)}, column ${formatCount(column)}`;
}
