import type { Engine } from '../../engine/engine.ts';
import { createEngine } from '../../platform/node/engine.ts';
import type { InputOptions } from '../shared/input-options.ts';
import { clearProgress } from '../shared/terminal.ts';

/** Workers take about as long to start as a command's code takes to load, so `use` should import that code. */
export async function withEngine(options: InputOptions, use: (engine: Engine) => Promise<void>): Promise<void> {
  const engine = createEngine(options);
  try {
    engine.warm();
    await use(engine);
  } finally {
    clearProgress();
    engine.close();
  }
}
