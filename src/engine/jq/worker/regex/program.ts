// Turns a pattern into instructions for the backtracker.
import { ANY, type CharSet } from './char-set.ts';
import { planLookBehind } from './look-behind.ts';
import {
  type Anchor,
  canBeEmpty,
  childrenOf,
  contains,
  type Look,
  type Node,
  type Pattern,
  type Repeat,
} from './tree.ts';

type Op =
  /** Takes a character of `set`. */
  | 'set'
  /** Takes from `min` to `max` of them, to give back one by one. */
  | 'run'
  /** Goes on, and comes back to `target` on failure. */
  | 'fork'
  | 'jump'
  /** Stores the position in `register`. */
  | 'save'
  /** Stores `min` in `register`. */
  | 'store'
  /** Sets the capture `target` from the position in `register` to here. */
  | 'capture'
  | 'anchor'
  /** Counts a round in `register`. Goes on if it is due, to `target` if it is one too many, or else skips a line. */
  | 'count'
  /** Stores the position in `register`, and after it the length of each capture in `groups`. */
  | 'startRound'
  /** Goes to `target` if all of those are unchanged. */
  | 'leaveIfIdle'
  /** Stores the height of the stack in `register`. */
  | 'mark'
  /** Drops the choices made since the mark in `register`. */
  | 'cut'
  /** Returns to the position in `register`. */
  | 'rewind'
  /** Steps back by `min` characters. */
  | 'back'
  | 'backreference'
  | 'foldedBackreference'
  | 'captured'
  | 'grapheme'
  | 'call'
  | 'return'
  | 'fail'
  | 'match';

/** All have the same fields, so that the backtracker's loop meets one shape. */
export class Instruction {
  op: Op = 'fail';
  register = 0;
  target = 0;
  min = 0;
  max = 0;
  set: CharSet = ANY;
  anchor: Anchor = 'start';
  groups: readonly number[] = [];
}

/** Group n is captured in registers 2n and 2n + 1. Then comes the current call's frame, and then scratch. */
export interface Program {
  readonly code: readonly Instruction[];
  readonly frameRegister: number;
  readonly registerCount: number;
}

/** Stands for no limit, and is still a small integer. */
const UNLIMITED = 2 ** 30 - 1;

const refersTo = (node: Node, group: number): boolean =>
  contains(node, (part) => (part.is === 'backreference' || part.is === 'captured') && part.groups.includes(group));

function groupsIn(node: Node): number[] {
  return [...(node.is === 'group' ? [node.number] : []), ...childrenOf(node).flatMap(groupsIn)];
}

class Assembler {
  readonly code: Instruction[] = [];
  registerCount: number;
  private readonly pattern: Pattern;

  constructor(pattern: Pattern) {
    this.pattern = pattern;
    this.registerCount = 2 * pattern.bodies.length + 1;
  }

  emit(op: Op, fields?: Partial<Instruction>): Instruction {
    const instruction = Object.assign(new Instruction(), fields, { op });
    this.code.push(instruction);
    return instruction;
  }

  node(node: Node): unknown {
    switch (node.is) {
      case 'set':
        return this.emit('set', { set: node.set });
      case 'sequence':
        return node.parts.map((part) => this.node(part));
      case 'choice':
        return this.choice(node.parts);
      case 'repeat':
        return this.repeat(node);
      case 'group':
        return this.group(node.number, node.body);
      case 'atomic':
        return this.atomic(node.body);
      case 'look':
        return this.look(node);
      case 'condition':
        return this.condition(...node.parts);
      case 'anchor':
        return this.emit('anchor', { anchor: node.anchor });
      case 'backreference':
        return this.emit(node.ignoresCase ? 'foldedBackreference' : 'backreference', { groups: node.groups });
      case 'captured':
      case 'call':
        return this.emit(node.is, { groups: node.groups });
      case 'keep':
        return this.emit('save', { register: 0 });
      default:
        return this.emit(node.is);
    }
  }

  group(number: number, body: Node): void {
    const register = this.note('save');
    // While a group is open, a reference to it fails.
    if (refersTo(body, number)) this.emit('store', { register: 2 * number + 1, min: -1 });
    this.node(body);
    this.emit('capture', { register, target: 2 * number });
  }

  /** Emits an instruction that writes a new register. */
  private note(op: Op): number {
    return this.emit(op, { register: this.registerCount++ }).register;
  }

  private land(jumps: readonly Instruction[]): void {
    for (const jump of jumps) jump.target = this.code.length;
  }

  private choice(parts: readonly Node[]): void {
    const exits = parts.slice(0, -1).map((part) => {
      const fork = this.emit('fork');
      this.node(part);
      const exit = this.emit('jump');
      this.land([fork]);
      return exit;
    });
    this.node(parts.at(-1) as Node);
    this.land(exits);
  }

  private repeat({ body, min, max: most, lazy }: Repeat): void {
    const max = Math.min(most, UNLIMITED);
    if (body.is === 'set' && (!lazy || min === max)) {
      this.emit('run', { set: body.set, min, max });
      return;
    }
    const exits: Instruction[] = [];
    const isCounted = min > 1 || (max !== 1 && max !== UNLIMITED);
    const counter = isCounted ? this.note('store') : 0;
    const toFirstRound = !isCounted && min === 1 ? [this.emit('jump')] : [];
    const top = this.code.length;
    if (isCounted) {
      exits.push(this.emit('count', { register: counter, min, max }));
      toFirstRound.push(this.emit('jump'));
    }
    if (lazy) this.emit('fork', { target: this.code.length + 2 });
    exits.push(this.emit(lazy ? 'jump' : 'fork'));
    this.land(toFirstRound);
    if (max > 1 && canBeEmpty(body)) exits.push(this.checkedRound(body));
    else this.node(body);
    if (max > 1) this.emit('jump', { target: top });
    this.land(exits);
  }

  /** A round that takes nothing ends its loop, unless it changed a capture that something refers to. */
  private checkedRound(body: Node): Instruction {
    const groups = groupsIn(body).filter((group) => refersTo(this.pattern.root, group));
    const register = this.registerCount;
    this.registerCount += 1 + groups.length;
    this.emit('startRound', { register, groups });
    this.node(body);
    return this.emit('leaveIfIdle', { register, groups });
  }

  private atomic(body: Node): void {
    const register = this.note('mark');
    this.node(body);
    this.emit('cut', { register });
  }

  private look(look: Look): void {
    const { body, length } = look.behind ? planLookBehind(look, this.pattern) : { body: look.body, length: 0 };
    const position = this.note('save');
    const mark = this.note('mark');
    const otherwise = look.negated ? [this.emit('fork')] : [];
    if (length > 0) this.emit('back', { min: length });
    this.node(body);
    this.emit('cut', { register: mark });
    this.emit(look.negated ? 'fail' : 'rewind', { register: position });
    this.land(otherwise);
  }

  private condition(test: Node, yes: Node, no: Node): void {
    const register = this.note('mark');
    const otherwise = this.emit('fork');
    this.node(test);
    this.emit('cut', { register });
    this.node(yes);
    const exit = this.emit('jump');
    this.land([otherwise]);
    this.node(no);
    this.land([exit]);
  }
}

export function assemble(pattern: Pattern): Program {
  const assembler = new Assembler(pattern);
  const { code } = assembler;
  assembler.node(pattern.root);
  assembler.emit('match');
  // A group that is called gets a second copy, which returns. The loop also visits the calls in those copies.
  const entries = new Map<number, number>();
  for (const instruction of code) {
    if (instruction.op !== 'call') continue;
    const group = instruction.groups[0] as number;
    if (!entries.has(group)) {
      entries.set(group, code.length);
      if (group === 0) assembler.node(pattern.root);
      else assembler.group(group, pattern.bodies[group] as Node);
      assembler.emit('return');
    }
    instruction.target = entries.get(group) as number;
  }
  return { code, frameRegister: 2 * pattern.bodies.length, registerCount: assembler.registerCount };
}
