/** Teaches ulpwise a type. */
export interface Adapter<Value = any> {
  /** What error messages call the type. */
  readonly name: string;
  /** Whether an object is of this type. It is asked about objects only, never about primitives or `null`. */
  test(value: any): boolean;
  /** What to compare in its place: a `tensor(...)`, a number, an array, an object. It must not change the value. */
  view(value: Value): unknown;
}
