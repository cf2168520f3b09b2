// jq's functions that are short for something else. Each is parsed when it is first named, and always inlined, so that
// the kernel, the planner and the evaluator meet each thing in one form.

/** One definition a line, without `def`. A line that starts with a space goes on from the one before. */
const DEFINITIONS = `
map(f): [.[] | f]
map_values(f): .[] |= f
with_entries(f): to_entries | map(f) | from_entries
del(paths): _modify(paths; empty)
add(f): [f] | add
any(f): any(.[]; f)
all(f): all(.[]; f)
IN(source; wanted): any(source == wanted; .)
in(containers): . as $key | containers | has($key)
inside(wholes): . as $part | wholes | contains($part)
isempty(f): all(f; false)
error(f): f | error
halt_error: halt_error(5)
debug(f): (f | debug | empty), .

values: select(. != null)
nulls: select(type == "null")
booleans: select(type == "boolean")
numbers: select(type == "number")
strings: select(type == "string")
arrays: select(type == "array")
objects: select(type == "object")
iterables: select(type == "array" or type == "object")
scalars: select(type != "array" and type != "object")
isfinite: type == "number" and (isinfinite | not)
finites: select(isfinite)
normals: select(isnormal)
abs: if . < 0 then -. end

first: .[0]
last: .[-1]
nth($position): .[$position]
first(f): _limit(1; f)
limit($count; f): _limit($count; f)
skip($count; f):
  if $count < 0 then error("skip doesn't support negative count")
  elif $count == 0 then f
  else foreach f as $value ($count; . - 1; select(. < 0) | $value) end
nth($position; f): if $position < 0 then error("nth doesn't support negative indices") else first(skip($position; f)) end
range($end): _range(0; $end; null)
range($start; $end): _range($start; $end; null)
range($start; $end; $step): _range($start; $end; [$step])
repeat(f): def again: f, again; again
while(condition; next): def again: if condition then ., (next | again) else empty end; again
until(condition; next): def again: if condition then . else next | again end; again
recurse(f): def descend: ., (f | descend); descend
recurse(f; condition): recurse(f | select(condition))

paths: path(.[]? | ..)
paths(condition): (condition | empty), path(.[]? | .. | select(condition))
pick(paths): . as $whole | reduce path(paths) as $path (null; setpath($path; $whole | getpath($path)))
truncate_stream(events): . as $depth | null | events | select(.[0] | length > $depth) | .[0] |= .[$depth:]
fromstream(events):
  foreach events as $event ({};
    (if .isWhole then {} end)
    | if ($event | length) == 2
      then .isWhole = ($event[0] | length == 0) | setpath(["x"] + $event[0]; $event[1])
      else .isWhole = ($event[0] | length == 1) end;
    select(.isWhole).x)

flatten($depth): if $depth < 0 then error("flatten depth must not be negative") else _flatten($depth) end
rindex($wanted): indices($wanted) | .[-1:] | .[0]
transpose: (map(length) | max // 0) as $width | [range($width) as $column | map(.[$column])]
combinations:
  def choose: if length == 0 then [] else .[0][] as $item | .[1:] | choose | [$item] + . end; choose
combinations(count): . as $choices | [range(count) | $choices] | combinations
INDEX(rows; key): [rows | . as $row | {(key | tostring): $row}] | _merge
INDEX(key): INDEX(.[]; key)
JOIN($index; key): map([., $index[key]])
JOIN($index; rows; key): rows | [., $index[key]]
JOIN($index; rows; key; join): JOIN($index; rows; key) | join

ltrimstr($start): if startswith($start) then .[($start | length):] end
rtrimstr($end): if endswith($end) then .[:length - ($end | length)] end
trimstr($both): ltrimstr($both) | rtrimstr($both)
match(pattern; flags): _matches(pattern; flags)[]
match($how):
  if ($how | type) == "string" then match($how; null)
  elif ($how | type == "array" and length > 0) then match($how[0]; $how[1])
  else error(($how | type) + " not a string or array") end
capture(pattern; flags): match(pattern; flags) | _captured
capture(how): match(how) | _captured
scan($pattern; $flags): match($pattern; "g" + $flags) | if .captures == [] then .string else [.captures[].string] end
scan(pattern): scan(pattern; null)
split($pattern; $flags):
  [0, (match($pattern; $flags + "g") | .offset, .offset + .length), null] as $cuts
  | [range(0; $cuts | length; 2) as $at | .[$cuts[$at]:$cuts[$at + 1]]]
splits(pattern; flags): split(pattern; flags)[]
splits(pattern): splits(pattern; null)
sub($pattern; text; $flags): _substitute($pattern; text; $flags)
sub(pattern; text): sub(pattern; text; "")
gsub(pattern; text; flags): sub(pattern; text; flags + "g")
gsub(pattern; text): sub(pattern; text; "g")

fromdateiso8601: fromdate
todateiso8601: todate
have_decnum: true
have_literal_numbers: true
get_search_list: []
get_jq_origin: null
get_prog_origin: null
modulemeta: error("modulemeta is not supported")
`;

/** The text of each definition, by signature. */
export const PRELUDE: ReadonlyMap<string, string> = new Map(
  DEFINITIONS.trim()
    .split(/\n+(?=\S)/)
    .map((text) => {
      const [, name, params] = /^(\w+)(\(.*?\))?:/.exec(text) ?? [];
      return [`${name}/${params?.split(';').length ?? 0}`, `${text};`];
    }),
);
