import { UNSURE } from '../../../../kernel/assembly/query/codes.ts';
import type { Matcher } from '../../../../kernel/query-kernel.ts';
import { compileRegex } from '../../../jq/worker/regex/regex.ts';
import { JqError } from '../../../jq/worker/values/jq-error.ts';

/** jq's `test`, for the kernel. */
export function matcherFor(pattern: string, flags: string): Matcher {
  return (text) => {
    try {
      return Number(compileRegex(pattern, flags).test(text));
    } catch (error) {
      if (error instanceof JqError) return UNSURE;
      throw error;
    }
  };
}
