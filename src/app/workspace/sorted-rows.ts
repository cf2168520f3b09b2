/**
 * Gives a function that lists a live map's rows in order. Each call starts from the order that the last one found,
 * so one more row among thousands costs a pass over them and not a whole sort.
 */
export function sortedRows<Row>(table: ReadonlyMap<string, Row>, order: (a: Row, b: Row) => number): () => Row[] {
  let unsorted: Row[] = [];
  let sorted: Row[] = [];
  return () => {
    // A map keeps its rows in the order that they came, so most changes leave a long stretch as it was.
    const rows = [...table.values()];
    let same = 0;
    while (same < unsorted.length && rows[same] === unsorted[same]) same++;
    const doubtful = new Set(unsorted.slice(same));
    const added = rows.slice(same).filter((row) => !doubtful.delete(row));
    const kept = doubtful.size > 0 ? sorted.filter((row) => !doubtful.has(row)) : sorted;
    unsorted = rows;
    sorted = kept.concat(added).sort(order);
    return sorted;
  };
}
