import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { Place } from '../../engine/document/findings.ts';

export function describePlace({ file, line, column }: Place): string {
  return `${file === undefined ? 'Line' : `${visible(file)}, line`} ${formatCount(line)}, column ${formatCount(column)}`;
}
