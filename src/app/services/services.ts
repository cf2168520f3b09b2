import type { Lent } from '../../common/ownership.ts';
import type { Engine, EnginePool } from '../../engine/engine.ts';
import type { HubClient } from '../../hub/client/types.ts';
import type { Library } from '../../library/library.ts';
import type { Command, WorkspaceTables } from '../../workspace/state.ts';
import type { Page } from './page.ts';

/** All that the app reaches the world through. It owns none of them. */
export interface Services {
  readonly engine: Engine;
  readonly hub: Hub;
  readonly library: Library;
  readonly page: Page;
  /** Starts a pool apart from `engine`, for the caller to own. */
  createEngine(options: { workers: number }): EnginePool;
}

export type Hub = Lent<HubClient<WorkspaceTables, Command>>;
