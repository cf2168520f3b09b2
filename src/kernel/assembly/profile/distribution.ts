// A histogram that needs no range in advance. Its bins are a power of ten wide and start at a multiple of that, so
// when a value does not fit, ten bins become one, and two histograms join exactly.
import { read, write } from './wire';

const BINS = 256;
/** The last power of ten that a double holds exactly. */
const FINEST_EXPONENT = -22;
/** Bins are numbered from 0, and their edges must stay apart as doubles. */
const FARTHEST_BIN = 1e14;

const SPARE_BINS = memory.data(8 * BINS, 8);

/** The bins are a ring, so that they need not move when the lowest changes. */
// @inline
function slotOf(bins: usize, bin: f64): usize {
  return bins + 8 * usize(i64(bin) & (BINS - 1));
}

@unmanaged
export class Distribution {
  count: f64;
  sum: f64;
  min: f64;
  max: f64;
  exponent: f64;
  /** Ten to the power of the exponent's magnitude. */
  scale: f64;
  first: f64;
  last: f64;

  @inline get bins(): usize {
    return changetype<usize>(this) + offsetof<Distribution>();
  }

  reset(): void {
    if (this.count > 0) memory.fill(this.bins, 0, 8 * BINS);
    this.count = this.sum = 0;
    this.min = this.first = f64.POSITIVE_INFINITY;
    this.max = this.last = f64.NEGATIVE_INFINITY;
    this.exponent = FINEST_EXPONENT;
    this.scale = 1e22;
  }

  add(value: f64, count: f64): void {
    this.include(count, value * count, value, value);
    while (abs(this.roughBinOf(value)) >= FARTHEST_BIN) this.coarsen();
    // 0.29 × 100 is a little less than 29, so the edges have the last word.
    const bin = this.roughBinOf(value);
    this.addToBin(this.edgeOf(bin) > value ? bin - 1 : this.edgeOf(bin + 1) <= value ? bin + 1 : bin, count);
  }

  write(): void {
    write(this.count);
    if (this.count === 0) return;
    write(this.sum);
    write(this.min);
    write(this.max);
    write(this.exponent);
    write(this.first);
    write(this.last);
    for (let bin = this.first; bin <= this.last; bin++) write(load<f64>(slotOf(this.bins, bin)));
  }

  /** Adds one that `write` wrote. */
  read(): void {
    const count = read<f64>();
    if (count === 0) return;
    this.include(count, read<f64>(), read<f64>(), read<f64>());
    const exponent = read<f64>();
    const first = read<f64>();
    const last = read<f64>();
    while (this.exponent < exponent) this.coarsen();
    for (let bin = first; bin <= last; bin++) {
      let ours = bin;
      for (let finer = exponent; finer < this.exponent; finer++) ours = floor(ours / 10);
      this.addToBin(ours, read<f64>());
    }
  }

  @inline private include(count: f64, sum: f64, least: f64, greatest: f64): void {
    this.count += count;
    this.sum += sum;
    if (least < this.min) this.min = least;
    if (greatest > this.max) this.max = greatest;
  }

  @inline private roughBinOf(value: f64): f64 {
    return floor(this.exponent < 0 ? value * this.scale : value / this.scale);
  }

  @inline private edgeOf(bin: f64): f64 {
    return this.exponent < 0 ? bin / this.scale : bin * this.scale;
  }

  @inline private addToBin(bin: f64, count: f64): void {
    for (; bin - this.first >= BINS || this.last - bin >= BINS; bin = floor(bin / 10)) this.coarsen();
    if (bin < this.first) this.first = bin;
    if (bin > this.last) this.last = bin;
    const slot = slotOf(this.bins, bin);
    store<f64>(slot, load<f64>(slot) + count);
  }

  private coarsen(): void {
    for (let bin = this.first; bin <= this.last; bin++) {
      store<f64>(slotOf(SPARE_BINS, bin), load<f64>(slotOf(this.bins, bin)));
      store<f64>(slotOf(this.bins, bin), 0);
    }
    for (let bin = this.first; bin <= this.last; bin++) {
      const slot = slotOf(this.bins, floor(bin / 10));
      store<f64>(slot, load<f64>(slot) + load<f64>(slotOf(SPARE_BINS, bin)));
    }
    this.first = floor(this.first / 10);
    this.last = floor(this.last / 10);
    this.scale = this.exponent < 0 ? this.scale / 10 : this.scale * 10;
    this.exponent++;
  }
}

const DISTRIBUTION_BYTES = 64 + 8 * BINS;

export const numbers = changetype<Distribution>(memory.data(DISTRIBUTION_BYTES, 8));
export const stringLengths = changetype<Distribution>(memory.data(DISTRIBUTION_BYTES, 8));
export const arrayLengths = changetype<Distribution>(memory.data(DISTRIBUTION_BYTES, 8));
