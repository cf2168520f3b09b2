import { rewritePrefixes } from '../../../../kernel/prefix-rewriter.ts';
import type { Rewriting } from '../../../document/findings.ts';
import { translateLiterals } from '../literals/translate-literals.ts';
import type { Rewriter } from '../text/rewriter.ts';
import { joinEscapedBytes } from './join-escaped-bytes.ts';
import { removeColors } from './remove-colors.ts';

export const REWRITERS: Record<Rewriting, Rewriter> = {
  colors: removeColors,
  prefixes: (input, { isLast }) => rewritePrefixes(input, isLast),
  literals: translateLiterals,
  'escaped-bytes': joinEscapedBytes,
};
