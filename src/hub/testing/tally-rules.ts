import type { Rules } from '../shared/rules.ts';

export interface Tally {
  /** How often each command was applied, and its place in the order. */
  applied: { times: number; position: number };
  total: number;
  /** By owner, who alone may see it. */
  secrets: string;
}

/** `ifEven` makes a command's fate depend on the state that it meets. */
export type TallyCommand = { id: string; ifEven?: boolean };

/** Rules under which a lost, repeated or half-applied command shows. */
export const tallyRules: Rules<Tally, TallyCommand> = {
  version: 1,
  parse(command) {
    if (typeof (command as TallyCommand).id !== 'string') throw new Error('A command needs an id.');
    return command as TallyCommand;
  },
  apply(draft, { id, ifEven }, sender) {
    const position = draft.get('total', 'all') ?? 0;
    draft.set('total', 'all', position + 1);
    if (ifEven && position % 2 === 1) throw new Error('The total is odd.');
    draft.set('applied', id, { times: (draft.get('applied', id)?.times ?? 0) + 1, position });
    draft.set('secrets', sender, id);
  },
  view: ({ table, key, value }, viewer) => (table === 'secrets' && key !== viewer ? undefined : value),
};
