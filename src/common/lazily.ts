/** Builds a value when it is first asked for, and keeps it. For what would slow every start, though few need it. */
export function lazily<Value extends object>(build: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= build());
}
