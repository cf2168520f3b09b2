import { fail } from '../jq-error.ts';

/** Takes Oniguruma's own words for what went wrong. */
export function regexFailure(message: string): never {
  return fail(`Regex failure: ${message}`);
}

/** For what jq can run and Lode cannot. */
export function unsupported(what: string): never {
  return regexFailure(`Lode does not support ${what}`);
}
