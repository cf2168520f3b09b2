import { HubError, messageOf } from '../shared/errors.ts';
import type { Refusal, Request, SystemTables } from '../shared/protocol.ts';
import type { Draft, Rules } from '../shared/rules.ts';
import type { Overlay } from './draft.ts';
import type { Ledger } from './ledger.ts';
import { applySystem } from './system-rules.ts';

export interface Sender {
  client: string;
  identity: string;
}

/**
 * Applies a request unless it has a receipt. The receipt is stored in the same write as the change, so a hub
 * that dies before it acknowledges leaves both or neither. A refusal gets one too: a repeat must end the same way.
 */
export async function applyOnce<Tables>(
  ledger: Ledger<Tables>,
  rules: Rules<Tables, unknown>,
  { number, oldest, action }: Request,
  { client, identity }: Sender,
): Promise<Refusal | null> {
  let outcome: Refusal | null = null;

  function record(draft: Draft<SystemTables>, decide: () => Refusal | null): void {
    const before = draft.get('$receipts', client) ?? { oldest, outcomes: {} as Record<number, Refusal | null> };
    outcome = before.outcomes[number] ?? null;
    if (number < before.oldest || number in before.outcomes) return;

    outcome = decide();
    const floor = Math.max(oldest, before.oldest);
    const open = Object.entries(before.outcomes).filter(([earlier]) => Number(earlier) >= floor);
    const outcomes = { ...Object.fromEntries(open), [number]: outcome };
    draft.set('$receipts', client, { oldest: floor, outcomes, at: Date.now() });
  }

  function apply(draft: Overlay<Tables & SystemTables>): Refusal | null {
    try {
      if (action.type === 'app') rules.apply(draft as Draft<Tables>, rules.parse(action.command), identity);
      else applySystem(draft, action, client, `${client}/${number}`);
      return null;
    } catch (error) {
      draft.discard();
      return refusalOf(error);
    }
  }

  try {
    await ledger.commit<Tables & SystemTables>((draft) => record(draft, () => apply(draft)));
  } catch (error) {
    await ledger.commit<SystemTables>((draft) => record(draft, () => refusalOf(error)));
  }
  return outcome;
}

function refusalOf(error: unknown): Refusal {
  return { code: error instanceof HubError ? error.code : 'refused', message: messageOf(error) };
}
