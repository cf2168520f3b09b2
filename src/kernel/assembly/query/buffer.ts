// Memory is handed out in one direction and taken back all at once, at the start of each task.

/** Any stretch of memory may be read and written this far past its end, a vector or a block at a time. */
export const SLACK: usize = 128;
const SMALLEST_BUFFER: usize = 1 << 16;

let top: usize = 0;

export function freeAll(): void {
  top = (__heap_base + 15) & ~15;
}

export function allocate(bytes: usize): usize {
  const start = top;
  const end = (u64(start) + u64(bytes) + SLACK + 15) & ~15;
  const missingPages = i32((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  top = usize(end);
  return start;
}

/** Copies short stretches faster than `memory.copy`, which calls out of the module. It may write past the end. */
// @inline
export function copy(to: usize, from: usize, length: usize): void {
  if (length > 256) memory.copy(to, from, length);
  else for (let done: usize = 0; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Bytes that grow at the end. Growing moves them but leaves the old copy, so earlier addresses can still be read. */
@unmanaged
export class Buffer {
  start: usize;
  end: usize;
  limit: usize;

  @inline get length(): usize {
    return this.end - this.start;
  }

  @inline clear(): void {
    this.end = this.start;
  }

  @inline truncate(length: usize): void {
    this.end = this.start + length;
  }

  /** Call this after `freeAll`. */
  forget(): void {
    this.start = this.end = this.limit = 0;
  }

  /** Makes room after `end`, and returns `end`. */
  @inline reserve(bytes: usize): usize {
    if (this.end + bytes >= this.limit) this.grow(bytes);
    return this.end;
  }

  /** Lengthens the buffer, and returns the address of the new bytes. */
  @inline extend(bytes: usize): usize {
    const at = this.reserve(bytes);
    this.end = at + bytes;
    return at;
  }

  @inline push<T>(value: T): void {
    store<T>(this.extend(sizeof<T>()), value);
  }

  @inline append(start: usize, end: usize): void {
    copy(this.extend(end - start), start, end - start);
  }

  grow(bytes: usize): void {
    const length = this.length;
    const capacity = max(SMALLEST_BUFFER, 2 * length + bytes + 1);
    const start = allocate(capacity);
    memory.copy(start, this.start, length);
    this.start = start;
    this.end = start + length;
    this.limit = start + capacity;
  }
}
