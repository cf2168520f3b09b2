// The functions that the evaluator has built in. The rest of jq's are written in jq, in syntax/prelude.ts.
// A name that starts with an underscore is for the prelude and the planner.

const setOf = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** They give one value, from their arguments' values alone. */
const OF_ARGUMENTS = setOf(`
  now/0 input/0 input_filename/0 input_line_number/0 halt/0 infinite/0 nan/0 _label/0 atan2/2 copysign/2 drem/2
  fdim/2 fmax/2 fmin/2 fmod/2 hypot/2 jn/2 ldexp/2 nextafter/2 nexttoward/2 pow/2 remainder/2 scalb/2 scalbln/2 yn/2
  fma/3`);

/** They give one value, from their input and their arguments' values. */
const OF_INPUT = setOf(`
  type/0 not/0 length/0 utf8bytelength/0 keys/0 keys_unsorted/0 has/1 contains/1 add/0 any/0 all/0 min/0 max/0 sort/0
  unique/0 reverse/0 flatten/0 _flatten/1 indices/1 index/1 bsearch/1 join/1 to_entries/0 from_entries/0 _merge/0
  _sort_keys/0 getpath/1 setpath/2 delpaths/1 error/0 halt_error/1 debug/0 stderr/0 tostring/0 tonumber/0 toboolean/0
  tojson/0 fromjson/0 format/1 explode/0 implode/0 ascii_downcase/0 ascii_upcase/0 startswith/1 endswith/1 split/1
  trim/0 ltrim/0 rtrim/0 test/1 test/2 _matches/2 _captured/0 isnan/0 isinfinite/0 isnormal/0 gmtime/0 localtime/0
  mktime/0 strftime/1 strflocaltime/1 strptime/1 fromdate/0 todate/0 acos/0 acosh/0 asin/0 asinh/0 atan/0 atanh/0
  cbrt/0 ceil/0 cos/0 cosh/0 erf/0 erfc/0 exp/0 exp10/0 exp2/0 expm1/0 fabs/0 floor/0 frexp/0 gamma/0 j0/0 j1/0
  lgamma/0 lgamma_r/0 log/0 log10/0 log1p/0 log2/0 logb/0 modf/0 nearbyint/0 rint/0 round/0 significand/0 sin/0 sinh/0
  sqrt/0 tan/0 tanh/0 tgamma/0 trunc/0 y0/0 y1/0 _instant/0 _mentions/1`);

/** They run their arguments as programs, and give at most one value. */
const OF_PROGRAMS = setOf(`
  empty/0 sort_by/1 group_by/1 unique_by/1 min_by/1 max_by/1 any/2 all/2 last/1 _modify/2 _edit/2`);

/**
 * As a program's last step, they change nothing, but tell a worker that it may stop after so many results, may write what
 * their argument makes of an array of several, or may write the members of several objects as one.
 */
export const HINTS = setOf('_at_most/1 _in_runs/1 _joined/0');

/** They give as many values as their argument does, at most. */
const PASSING = setOf('select/1 path/1 walk/1 IN/1');

const GENERATORS = setOf('_limit/2 _range/3 recurse/0 tostream/0 inputs/0 _substitute/3');

/** Their result is not all that they do, or is not the same each time. */
const WITH_EFFECTS = setOf('input/0 inputs/0 input_line_number/0 debug/0 stderr/0 halt/0 halt_error/1 now/0 _label/0');

export const NATIVES: ReadonlySet<string> = new Set([
  ...OF_ARGUMENTS,
  ...OF_INPUT,
  ...OF_PROGRAMS,
  ...HINTS,
  ...PASSING,
  ...GENERATORS,
]);

export const takesValues = (signature: string) => OF_ARGUMENTS.has(signature) || OF_INPUT.has(signature);
export const ignoresInput = (signature: string) => OF_ARGUMENTS.has(signature);
export const givesAtMostOne = (signature: string) => OF_PROGRAMS.has(signature) || HINTS.has(signature);
export const isGenerator = (signature: string) => GENERATORS.has(signature);
export const hasEffect = (signature: string) => WITH_EFFECTS.has(signature);
