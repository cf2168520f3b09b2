interface MarkedProps {
  text: string;
  /** Gives the stretches to highlight, in order. If it reads a signal, only this text is rendered again. */
  by(text: string): readonly (readonly [start: number, end: number])[];
}

export function Marked({ text, by }: MarkedProps) {
  const marks = by(text);
  return (
    <>
      {marks.flatMap(([start, end], position) => [
        text.slice(marks[position - 1]?.[1] ?? 0, start),
        <mark key={start}>{text.slice(start, end)}</mark>,
      ])}
      {text.slice(marks.at(-1)?.[1] ?? 0)}
    </>
  );
}
