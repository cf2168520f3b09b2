// A list of integers after the input, which grows the memory as it needs.
export let outputEnd: usize = 0;

export function startOutput(at: usize): void {
  outputEnd = at;
}

export function write(value: i32): void {
  if (outputEnd >> 16 >= usize(memory.size()) && memory.grow(16) < 0) unreachable();
  store<i32>(outputEnd, value);
  outputEnd += 4;
}
