import { regexFailure, unsupported } from './regex-failure.ts';
import type { Node } from './tree.ts';

/** The capture groups of a pattern being read, and the references to them, which may come first. */
export class GroupTable {
  readonly names: (string | null)[] = [];
  readonly bodies: Node[] = [];
  private readonly lookUps: (() => void)[] = [];

  /** Gives the group its number. */
  open(name: string | null): number {
    if (name === '') regexFailure('group name is empty');
    if (name && /^[\p{Nd}+-]/u.test(name)) regexFailure(`invalid group name <${name}>`);
    if (name && !/^[\p{Alphabetic}\p{M}\p{Pc}]/u.test(name)) regexFailure(`invalid char in group name <${name}>`);
    return this.names.push(name);
  }

  /** The groups that a backreference means, by name, by number, or counting from here. */
  referredTo(label: string): number[] {
    if (/.[+-]\d+$/.test(label)) unsupported('backreferences to a level of recursion');
    const number = this.numberOf(label);
    if (number === undefined) return this.named(label);
    this.lookUps.push(() => {
      if (number < 1 || number > this.names.length) regexFailure('invalid backref number/name');
    });
    return [number];
  }

  /** The one group that a call means. The list stays empty until `finish`. */
  called(label: string): number[] {
    const number = this.numberOf(label);
    const groups: number[] = [];
    this.lookUps.push(() => {
      groups.push(...(number === undefined ? this.named(label) : [number]));
      if (groups.length > 1) regexFailure(`multiplex definition name <${label}> call`);
      if (number === undefined) return;
      if (number > this.names.length || (number < 1 && label !== '0')) {
        regexFailure(`undefined group <${label}> reference`);
      }
    });
    return groups;
  }

  finish(): void {
    for (const lookUp of this.lookUps) lookUp();
  }

  private numberOf(label: string): number | undefined {
    if (label === '') regexFailure('group name is empty');
    if (!/^[+-]?\d+$/.test(label)) return undefined;
    if (label.startsWith('-')) return this.names.length + 1 + Number(label);
    return label.startsWith('+') ? this.names.length + Number(label) : Number(label);
  }

  private named(name: string): number[] {
    const groups = this.names.flatMap((other, index) => (other === name ? [index + 1] : []));
    return groups.length > 0 ? groups : regexFailure(`undefined name <${name}> reference`);
  }
}
