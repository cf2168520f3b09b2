type Figures = Record<string, number>;

export interface Trial<Measured extends Figures = { ms: number }> {
  readonly figures: Measured;
  /** What was found. Contenders that give one must all give the same. */
  readonly answer?: unknown;
}

type Contenders = Record<string, () => Promise<Trial<Figures>>>;
type Medians<All extends Contenders> = { [Name in keyof All]: Awaited<ReturnType<All[Name]>>['figures'] };

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Times some work, and takes its result as the answer. */
export async function timed(work: () => Promise<unknown>): Promise<Trial> {
  const start = performance.now();
  const answer = await work();
  return { figures: { ms: performance.now() - start }, answer };
}

/** Runs the contenders in turn, round after round, so that a drift in the machine's speed falls on all alike. */
export async function inTurn<All extends Contenders>(rounds: number, contenders: All): Promise<Medians<All>> {
  const trials = new Map(Object.keys(contenders).map((name) => [name, [] as Figures[]]));
  let agreed: { name: string; answer: string } | undefined;
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const trial = await run();
      trials.get(name)?.push(trial.figures);
      if (trial.answer === undefined) continue;
      const answer = JSON.stringify(trial.answer);
      agreed ??= { name, answer };
      if (answer !== agreed.answer) {
        throw new Error(`${name} answered ${answer.slice(0, 300)}, but ${agreed.name} ${agreed.answer.slice(0, 300)}.`);
      }
    }
  }
  const mediansOf = (all: Figures[]) =>
    Object.fromEntries(Object.keys(all[0] ?? {}).map((key) => [key, median(all.map((one) => one[key] ?? Number.NaN))]));
  return Object.fromEntries([...trials].map(([name, all]) => [name, mediansOf(all)])) as Medians<All>;
}
