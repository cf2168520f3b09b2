// Works out the way from a batch down to each of its hits in turn.

import { stack } from '../query/buffers';
import { skipColon, skipComma, skipString, skipValue } from '../query/skip';
import { OPEN_BRACE } from '../scan/bytes';

/** One child of a container. See `STEP_INTS`. */
@unmanaged
class Step {
  position: i32;
  keyStart: usize;
  keyEnd: usize;
  start: usize;
  end: usize;

  /** Moves on to the first child after a place. */
  read(from: usize, hasKey: bool): void {
    let at = skipComma(from);
    this.keyStart = hasKey ? at : 0;
    if (hasKey) {
      this.keyEnd = skipString(at + 1);
      at = skipColon(this.keyEnd);
    }
    this.start = at;
    this.end = skipValue(at);
  }
}

// @inline
function stepFromEnd(count: usize): Step {
  return changetype<Step>(stack.end - count * offsetof<Step>());
}

function enter(from: usize, hasKeys: bool): void {
  const step = changetype<Step>(stack.extend(offsetof<Step>()));
  step.position = 0;
  step.read(from, hasKeys);
}

export function startTrail(batch: usize, hasKeys: bool): void {
  stack.clear();
  enter(batch, hasKeys);
}

/** Leaves in `stack` the steps to the value that starts at `target`. Targets must come in order. */
export function followTrail(target: usize): void {
  while (stack.length > offsetof<Step>() && target >= stepFromEnd(2).end) stack.end -= offsetof<Step>();
  for (let step = stepFromEnd(1); step.start !== target; step = stepFromEnd(1)) {
    if (target < step.end) {
      enter(step.start + 1, load<u8>(step.start) === OPEN_BRACE);
    } else {
      step.position++;
      step.read(step.end, step.keyStart !== 0);
    }
  }
}
