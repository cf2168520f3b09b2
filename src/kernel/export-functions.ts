/** The part of the query kernel that writes files. See src/kernel/assembly/export. */
export interface ExportFunctions {
  setLayout(pretty: boolean, makesArray: boolean, keepsNonFinite: boolean): void;
  layOut(start: number, end: number, depth: number, mostOutput: number): number;
  depthReached: { value: number };
  setItemFields(start: number, count: number): void;
  gatherCells(
    start: number,
    count: number,
    hasKeys: boolean,
    fields: number,
    columns: number,
    columnCount: number,
  ): void;
  kindsInColumn(column: number): number;
  writeColumn(column: number, keepsNonFinite: boolean): void;
  writeDelimited(delimiter: number, guardsFormulas: boolean): void;
}
