import { graphemeEnd, isAtAnchor } from './anchors.ts';
import { fold } from './case-folding.ts';
import type { Instruction, Program } from './program.ts';
import { regexFailure } from './regex-failure.ts';
import { RETRY_LIMIT } from './safe-length.ts';
import { before } from './searcher.ts';

const SMALL_STACK = 3 * 1024;
const LARGEST_STACK = SMALL_STACK * 2 ** 15;

/**
 * Three numbers an entry. A choice is its line, its position, and the least position that a run can give back to. An
 * overwritten register is the complement of its number, and its old value. No two matches run at once, so all share it.
 */
let stack = new Int32Array(SMALL_STACK);

type Judge = (text: string, start: number, end: number) => boolean;

interface Frame {
  readonly returnTo: number;
  /** The caller's frame and scratch registers. */
  readonly saved: Int32Array;
}

/** Runs a program, counting how often it backtracks so as to give up where jq does. */
export class Backtracker {
  readonly registers: Int32Array;
  private readonly code: readonly Instruction[];
  private readonly frameRegister: number;
  private frames: Frame[] = [];
  private height = 0;

  constructor(program: Program) {
    this.code = program.code;
    this.frameRegister = program.frameRegister;
    this.registers = new Int32Array(program.registerCount);
  }

  /** Whether there is a match from `start` that `accepts` likes. It is asked with the captures in the registers. */
  run(text: string, start: number, searchStart: number, accepts: Judge): boolean {
    const { code, registers } = this;
    for (let register = 1; register < this.frameRegister; register += 2) registers[register] = -1;
    registers[0] = start;
    this.height = 0;
    if (this.frames.length > 0) this.frames = [];
    if (stack.length > SMALL_STACK) stack = new Int32Array(SMALL_STACK);
    let line = 0;
    let at = start;
    let retries = 0;
    for (;;) {
      const instruction = code[line++] as Instruction;
      // A case continues if it succeeds, and breaks to backtrack.
      switch (instruction.op) {
        case 'set': {
          if (at >= text.length) break;
          const char = text.codePointAt(at) as number;
          if (!instruction.set.has(char)) break;
          at += char > 0xffff ? 2 : 1;
          continue;
        }
        case 'run': {
          const { set, min, max } = instruction;
          let least = at;
          let count = 0;
          while (count < max && at < text.length) {
            const char = text.codePointAt(at) as number;
            if (!set.has(char)) break;
            at += char > 0xffff ? 2 : 1;
            if (++count === min) least = at;
          }
          if (count < min) break;
          if (at > least) this.push(line, before(text, at), least);
          continue;
        }
        case 'fork':
          this.push(instruction.target, at, at);
          continue;
        case 'jump':
          line = instruction.target;
          continue;
        case 'save':
          this.write(instruction.register, at);
          continue;
        case 'store':
          this.write(instruction.register, instruction.min);
          continue;
        case 'capture':
          this.write(instruction.target, registers[instruction.register] as number);
          this.write(instruction.target + 1, at);
          continue;
        case 'anchor':
          if (isAtAnchor(instruction.anchor, text, at, searchStart)) continue;
          break;
        case 'count': {
          const rounds = registers[instruction.register] as number;
          if (rounds >= instruction.max) line = instruction.target;
          else if (rounds >= instruction.min) line++;
          this.write(instruction.register, rounds + 1);
          continue;
        }
        case 'startRound':
          this.startRound(instruction, at);
          continue;
        case 'leaveIfIdle':
          if (this.wasIdle(instruction, at)) line = instruction.target;
          continue;
        case 'mark':
          this.write(instruction.register, this.height + 3);
          continue;
        case 'cut':
          this.cut(registers[instruction.register] as number);
          continue;
        case 'rewind':
          at = registers[instruction.register] as number;
          continue;
        case 'back':
          for (let count = 0; count < instruction.min && at >= 0; count++) at = before(text, at);
          if (at >= 0) continue;
          break;
        case 'backreference':
        case 'foldedBackreference':
          at = this.repeatCapture(instruction, text, at);
          if (at >= 0) continue;
          break;
        case 'captured':
          if (this.hasCaptured(instruction.groups)) continue;
          break;
        case 'grapheme':
          at = graphemeEnd(text, at);
          if (at >= 0) continue;
          break;
        case 'call':
          this.enter(line);
          line = instruction.target;
          continue;
        case 'return':
          line = this.leave();
          continue;
        case 'match':
          if (accepts(text, start, at)) return true;
          break;
      }
      if (++retries >= RETRY_LIMIT) regexFailure('retry-limit-in-match over');
      const top = this.undoToChoice();
      if (top < 0) return false;
      line = stack[top] as number;
      at = stack[top + 1] as number;
      if (at > (stack[top + 2] as number)) stack[top + 1] = before(text, at);
      else this.height = top;
    }
  }

  private push(first: number, second: number, third: number): void {
    const { height } = this;
    if (height === stack.length) {
      if (height >= LARGEST_STACK) regexFailure('match-stack limit over');
      const larger = new Int32Array(2 * height);
      larger.set(stack);
      stack = larger;
    }
    stack[height] = first;
    stack[height + 1] = second;
    stack[height + 2] = third;
    this.height = height + 3;
  }

  private write(register: number, value: number): void {
    this.push(~register, this.registers[register] as number, 0);
    this.registers[register] = value;
  }

  /** Gives the index of the latest choice, which stays on the stack. It is negative if there is none. */
  private undoToChoice(): number {
    let top = this.height - 3;
    for (; top >= 0 && (stack[top] as number) < 0; top -= 3) {
      this.registers[~(stack[top] as number)] = stack[top + 1] as number;
    }
    this.height = top + 3;
    return top;
  }

  private cut(mark: number): void {
    const { height } = this;
    this.height = mark;
    for (let entry = mark; entry < height; entry += 3) {
      if ((stack[entry] as number) < 0) this.push(stack[entry] as number, stack[entry + 1] as number, 0);
    }
  }

  private captureLength(group: number): number {
    const end = this.registers[2 * group + 1] as number;
    return end < 0 ? -1 : end - (this.registers[2 * group] as number);
  }

  private startRound({ register, groups }: Instruction, at: number): void {
    this.write(register, at);
    for (const [index, group] of groups.entries()) this.write(register + 1 + index, this.captureLength(group));
  }

  private wasIdle({ register, groups }: Instruction, at: number): boolean {
    const isSame = (group: number, index: number) => this.registers[register + 1 + index] === this.captureLength(group);
    return this.registers[register] === at && groups.every(isSame);
  }

  private enter(returnTo: number): void {
    if (this.frames.length >= RETRY_LIMIT / 10) regexFailure('match-stack limit over');
    this.frames.push({ returnTo, saved: this.registers.slice(this.frameRegister) });
    this.write(this.frameRegister, this.frames.length - 1);
  }

  private leave(): number {
    const { returnTo, saved } = this.frames[this.registers[this.frameRegister] as number] as Frame;
    for (const [offset, value] of saved.entries()) {
      if (this.registers[this.frameRegister + offset] !== value) this.write(this.frameRegister + offset, value);
    }
    return returnTo;
  }

  private hasCaptured(groups: readonly number[]): boolean {
    return groups.some((group) => this.registers[2 * group + 1] !== -1);
  }

  /** Where a repeat of the capture ends, or -1. Of groups that share a name, the last is tried first. */
  private repeatCapture({ op, groups }: Instruction, text: string, at: number): number {
    for (let index = groups.length - 1; index >= 0; index--) {
      const register = 2 * (groups[index] as number);
      if (this.registers[register + 1] === -1) continue;
      const start = this.registers[register] as number;
      const end = at + (this.registers[register + 1] as number) - start;
      if (op === 'backreference' && end > at && text.charCodeAt(start) !== text.charCodeAt(at)) continue;
      const captured = text.slice(start, start + end - at);
      if (text.startsWith(captured, at)) return end;
      if (op === 'foldedBackreference' && end <= text.length && fold(captured) === fold(text.slice(at, end)))
        return end;
    }
    return -1;
  }
}
