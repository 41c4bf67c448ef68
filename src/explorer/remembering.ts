/** A key that is the same for equal data. JSON alone would take a perpetual for a missing maturity. */
export const keyOf = (data: unknown): string => JSON.stringify(data, (_, value) => (value === Infinity ? "inf" : value));

/** A function that computes only what it has not among its last few answers. */
export function remembering<Input extends unknown[], Output>(count: number, compute: (...input: Input) => Output) {
  const recent = new Map<string, Output>();
  return (...input: Input): Output => {
    const key = keyOf(input);
    const output = recent.get(key) ?? compute(...input);
    recent.delete(key);
    recent.set(key, output);
    if (recent.size > count) recent.delete(recent.keys().next().value ?? "");
    return output;
  };
}
