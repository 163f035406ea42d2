/** Runs `action` while a field has another value. */
export function withField<Result>(owner: object, field: string, value: unknown, action: () => Result): Result {
  const before: unknown = Reflect.get(owner, field);
  Reflect.set(owner, field, value);
  try {
    return action();
  } finally {
    Reflect.set(owner, field, before);
  }
}
