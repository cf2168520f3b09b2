import type { JobRow, SystemCommand, SystemTables } from '../shared/protocol.ts';
import type { Draft } from '../shared/rules.ts';

type SystemDraft = Draft<SystemTables>;

/** A client that comes back, from the back/forward cache or from being frozen, may still repeat a request. */
const KEEP_RECEIPTS_MS = 7 * 24 * 60 * 60 * 1000;

function setClients(draft: SystemDraft, id: string, job: JobRow, clients: string[]): void {
  if (clients.length === 0) draft.delete('$jobs', id);
  else draft.set('$jobs', id, { ...job, clients });
}

function leaveJobs(draft: SystemDraft, client: string, key?: string): void {
  for (const [id, job] of draft.entries('$jobs')) {
    if (!job.clients.includes(client) || (key !== undefined && job.key !== key)) continue;
    setClients(draft, id, job, job.clients.toSpliced(job.clients.indexOf(client), 1));
  }
}

function runningJob(draft: SystemDraft, key: string): [id: string, job: JobRow] | undefined {
  return draft.entries('$jobs').find(([, job]) => job.key === key && !job.outcome);
}

export function announce(draft: SystemDraft, client: string, info: unknown): void {
  draft.set('$clients', client, { info, since: draft.get('$clients', client)?.since ?? Date.now() });
}

export function removeClient(draft: SystemDraft, client: string): void {
  draft.delete('$clients', client);
  leaveJobs(draft, client);
  for (const [owner, { at }] of draft.entries('$receipts')) {
    if (at < Date.now() - KEEP_RECEIPTS_MS && !draft.get('$clients', owner)) draft.delete('$receipts', owner);
  }
}

/** Sends a silent runner to the back of the line, so that the next client takes over. */
export function passJobOn(draft: SystemDraft, id: string, silent: string): void {
  const job = draft.get('$jobs', id);
  if (!job || job.outcome || job.clients[0] !== silent || job.clients.length === 1) return;
  setClients(draft, id, job, [...job.clients.slice(1), silent]);
}

/** `requestId` is unique, and names the job if the command starts one. */
export function applySystem(draft: SystemDraft, command: SystemCommand, client: string, requestId: string): void {
  switch (command.type) {
    case 'announce':
      announce(draft, client, command.info);
      break;
    case 'want-job': {
      // A request can arrive after its sender was seen to go, and then nothing would ever release the job.
      if (!draft.get('$clients', client)) break;
      const { key, info } = command;
      const [id, job] = runningJob(draft, key) ?? [requestId, { key, info, clients: [] as string[] }];
      if (!job.clients.includes(client)) setClients(draft, id, job, [...job.clients, client]);
      break;
    }
    case 'leave-job':
      leaveJobs(draft, client, command.key);
      break;
    case 'finish-job': {
      const [id, job] = runningJob(draft, command.key) ?? [];
      if (id && job?.clients[0] === client) draft.set('$jobs', id, { ...job, outcome: command.outcome });
      break;
    }
    case 'cancel-job': {
      const job = draft.get('$jobs', command.id);
      if (job && !job.outcome) draft.set('$jobs', command.id, { ...job, outcome: { status: 'cancelled' } });
      break;
    }
  }
}
