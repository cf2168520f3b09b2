/** Shared state is a set of tables. `Tables` maps each table's name to the type of its rows. */
export type TableName<Tables> = keyof Tables & string;

/** The state as one command sees it. Rows are never changed in place: `set` a new one. */
export interface Draft<Tables> {
  get<Name extends TableName<Tables>>(table: Name, key: string): Tables[Name] | undefined;
  entries<Name extends TableName<Tables>>(table: Name): [key: string, value: Tables[Name]][];
  set<Name extends TableName<Tables>>(table: Name, key: string, value: Tables[Name]): void;
  delete(table: TableName<Tables>, key: string): void;
}

export type Row<Tables> = {
  [Name in TableName<Tables>]: { table: Name; key: string; value: Tables[Name] };
}[TableName<Tables>];

/** What an app tells the hub about its state. Table names that start with `$` are the hub's own. */
export interface Rules<Tables, Command> {
  /** The format of the stored rows. A hub that finds a higher one leaves the data untouched. */
  version: number;
  /** Checks a command's shape, and throws if it is wrong. */
  parse(command: unknown): Command;
  /** Changes the draft, or throws to refuse. `sender` is the client's identity. */
  apply(draft: Draft<Tables>, command: Command, sender: string): void;
  /** The row's value as `viewer` may see it, or undefined to hide it. By default everyone sees everything. */
  view?(row: Row<Tables>, viewer: string): unknown;
  /** Brings rows of an earlier `version` up to date. */
  migrate?(draft: Draft<Tables>, storedVersion: number): void;
  /** Tables that may change in memory alone while storage fails. A change to any other is then refused. */
  expendable?: readonly TableName<Tables>[];
}
