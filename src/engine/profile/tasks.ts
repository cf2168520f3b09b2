import type { CallContext } from '../../pool/index.ts';
import type { Summary, SummaryRequest } from './summarize.ts';
import type { Bounds } from './types.ts';

/** The kernel loads with the first profile, so that workers start without it. */
const load = () => import('./summarize.ts');

export const profileTasks = {
  summarizePiece: async (request: SummaryRequest, context: CallContext) =>
    (await load()).summarizePiece(request, context),
  joinSummaries: async (request: { summaries: Summary[]; bounds: Bounds }, context: CallContext) =>
    (await load()).joinSummaries(request, context),
};
