function jsonOf(name: string, value: unknown): string {
  const text: string | undefined = typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  if (text === undefined) throw new TypeError(`The variable ${name} is ${typeof value}, which JSON cannot hold.`);
  return text;
}

/** A query's variables as JSON text. */
export function variableTexts(variables: Readonly<Record<string, unknown>>): Record<string, string> {
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, jsonOf(name, value)]));
}
