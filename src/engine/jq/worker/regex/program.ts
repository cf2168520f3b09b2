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

export const Op = {
  /** Takes a character of `set`. */
  set: 0,
  /** Takes from `min` to `max` of them, to give back one by one. */
  run: 1,
  /** Goes on, and comes back to `target` on failure. */
  fork: 2,
  jump: 3,
  /** Stores the position in `register`. */
  save: 4,
  /** Stores `min` in `register`. */
  store: 5,
  /** Sets the capture `target` from the position in `register` to here. */
  capture: 6,
  anchor: 7,
  /** Counts a round in `register`. Goes on if it is due, to `target` if it is one too many, or else skips a line. */
  count: 8,
  /** Stores the position in `register`, and after it the length of each capture in `groups`. */
  startRound: 9,
  /** Goes to `target` if all of those are unchanged. */
  leaveIfIdle: 10,
  /** Stores the height of the stack in `register`. */
  mark: 11,
  /** Drops the choices made since the mark in `register`. */
  cut: 12,
  /** Returns to the position in `register`. */
  rewind: 13,
  /** Steps back by `min` characters. */
  back: 14,
  backreference: 15,
  foldedBackreference: 16,
  captured: 17,
  grapheme: 18,
  call: 19,
  return: 20,
  fail: 21,
  match: 22,
} as const;

/** All have the same fields, so that the backtracker's loop meets one shape. */
export class Instruction {
  op: number = Op.fail;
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

  emit(op: number, fields?: Partial<Instruction>): Instruction {
    const instruction = Object.assign(new Instruction(), fields, { op });
    this.code.push(instruction);
    return instruction;
  }

  node(node: Node): unknown {
    switch (node.is) {
      case 'set':
        return this.emit(Op.set, { set: node.set });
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
        return this.emit(Op.anchor, { anchor: node.anchor });
      case 'backreference':
        return this.emit(node.ignoresCase ? Op.foldedBackreference : Op.backreference, { groups: node.groups });
      case 'captured':
      case 'call':
        return this.emit(Op[node.is], { groups: node.groups });
      case 'keep':
        return this.emit(Op.save, { register: 0 });
      default:
        return this.emit(Op[node.is]);
    }
  }

  group(number: number, body: Node): void {
    const register = this.note(Op.save);
    // While a group is open, a reference to it fails.
    if (refersTo(body, number)) this.emit(Op.store, { register: 2 * number + 1, min: -1 });
    this.node(body);
    this.emit(Op.capture, { register, target: 2 * number });
  }

  /** Emits an instruction that writes a new register. */
  private note(op: number): number {
    return this.emit(op, { register: this.registerCount++ }).register;
  }

  private land(jumps: readonly Instruction[]): void {
    for (const jump of jumps) jump.target = this.code.length;
  }

  private choice(parts: readonly Node[]): void {
    const exits = parts.slice(0, -1).map((part) => {
      const fork = this.emit(Op.fork);
      this.node(part);
      const exit = this.emit(Op.jump);
      this.land([fork]);
      return exit;
    });
    this.node(parts.at(-1) as Node);
    this.land(exits);
  }

  private repeat({ body, min, max: most, lazy }: Repeat): void {
    const max = Math.min(most, UNLIMITED);
    if (body.is === 'set' && (!lazy || min === max)) {
      this.emit(Op.run, { set: body.set, min, max });
      return;
    }
    const exits: Instruction[] = [];
    const isCounted = min > 1 || (max !== 1 && max !== UNLIMITED);
    const counter = isCounted ? this.note(Op.store) : 0;
    const toFirstRound = !isCounted && min === 1 ? [this.emit(Op.jump)] : [];
    const top = this.code.length;
    if (isCounted) {
      exits.push(this.emit(Op.count, { register: counter, min, max }));
      toFirstRound.push(this.emit(Op.jump));
    }
    if (lazy) this.emit(Op.fork, { target: this.code.length + 2 });
    exits.push(this.emit(lazy ? Op.jump : Op.fork));
    this.land(toFirstRound);
    if (max > 1 && canBeEmpty(body)) exits.push(this.checkedRound(body));
    else this.node(body);
    if (max > 1) this.emit(Op.jump, { target: top });
    this.land(exits);
  }

  /** A round that takes nothing ends its loop, unless it changed a capture that something refers to. */
  private checkedRound(body: Node): Instruction {
    const groups = groupsIn(body).filter((group) => refersTo(this.pattern.root, group));
    const register = this.registerCount;
    this.registerCount += 1 + groups.length;
    this.emit(Op.startRound, { register, groups });
    this.node(body);
    return this.emit(Op.leaveIfIdle, { register, groups });
  }

  private atomic(body: Node): void {
    const register = this.note(Op.mark);
    this.node(body);
    this.emit(Op.cut, { register });
  }

  private look(look: Look): void {
    const { body, length } = look.behind ? planLookBehind(look, this.pattern) : { body: look.body, length: 0 };
    const position = this.note(Op.save);
    const mark = this.note(Op.mark);
    const otherwise = look.negated ? [this.emit(Op.fork)] : [];
    if (length > 0) this.emit(Op.back, { min: length });
    this.node(body);
    this.emit(Op.cut, { register: mark });
    this.emit(look.negated ? Op.fail : Op.rewind, { register: position });
    this.land(otherwise);
  }

  private condition(test: Node, yes: Node, no: Node): void {
    const register = this.note(Op.mark);
    const otherwise = this.emit(Op.fork);
    this.node(test);
    this.emit(Op.cut, { register });
    this.node(yes);
    const exit = this.emit(Op.jump);
    this.land([otherwise]);
    this.node(no);
    this.land([exit]);
  }
}

export function assemble(pattern: Pattern): Program {
  const assembler = new Assembler(pattern);
  const { code } = assembler;
  assembler.node(pattern.root);
  assembler.emit(Op.match);
  // A group that is called gets a second copy, which returns. The loop also visits the calls in those copies.
  const entries = new Map<number, number>();
  for (const instruction of code) {
    if (instruction.op !== Op.call) continue;
    const group = instruction.groups[0] as number;
    if (!entries.has(group)) {
      entries.set(group, code.length);
      if (group === 0) assembler.node(pattern.root);
      else assembler.group(group, pattern.bodies[group] as Node);
      assembler.emit(Op.return);
    }
    instruction.target = entries.get(group) as number;
  }
  return { code, frameRegister: 2 * pattern.bodies.length, registerCount: assembler.registerCount };
}
