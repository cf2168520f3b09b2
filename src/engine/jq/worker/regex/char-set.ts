/** Characters that the runtime's Unicode tables define. */
export interface Property {
  /** What would stand between the brackets of a JavaScript class. */
  readonly members: string;
  readonly negated: boolean;
}

export type Range = readonly [first: number, last: number];

export const LAST_CODE = 0x10ffff;

const propertyTests = new Map<string, RegExp>();

function hasProperty({ members, negated }: Property, code: number): boolean {
  let test = propertyTests.get(members);
  if (!test) {
    test = new RegExp(`[${members}]`, 'u');
    propertyTests.set(members, test);
  }
  return test.test(String.fromCodePoint(code)) !== negated;
}

/** Whatever matches one character: a literal, a class, or a dot. */
export class CharSet {
  readonly ranges: readonly Range[];
  readonly properties: readonly Property[];
  readonly negated: boolean;
  /** Answers so far, in pages of 256 characters: 0 is unknown, 1 no, 2 yes. */
  private readonly pages: Uint8Array[] = [];

  constructor(ranges: readonly Range[], properties: readonly Property[] = [], negated = false) {
    this.ranges = ranges;
    this.properties = properties;
    this.negated = negated;
  }

  static of(...codes: number[]): CharSet {
    return new CharSet(codes.map((code) => [code, code]));
  }

  /** The character, if this is a literal. */
  get only(): number | undefined {
    const range = this.ranges[0];
    const isPlain = this.ranges.length === 1 && this.properties.length === 0 && !this.negated;
    return isPlain && range && range[0] === range[1] && range[0] <= LAST_CODE ? range[0] : undefined;
  }

  has(code: number): boolean {
    const page = this.pages[code >> 8] ?? this.addPage(code >> 8);
    page[code & 255] ||= this.lists(code) !== this.negated ? 2 : 1;
    return page[code & 255] === 2;
  }

  /** Whether it is named between the brackets, whether or not they are negated. */
  lists(code: number): boolean {
    return (
      this.ranges.some((range) => code >= range[0] && code <= range[1]) ||
      this.properties.some((property) => hasProperty(property, code))
    );
  }

  private addPage(number: number): Uint8Array {
    const page = new Uint8Array(256);
    this.pages[number] = page;
    return page;
  }
}

export const ANY = new CharSet([], [], true);
export const NOT_NEWLINE = new CharSet([[10, 10]], [], true);
