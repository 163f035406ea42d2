/** Teaches ulpwise a type. */
export interface Adapter<Value = any> {
  /** What error messages call the type. */
  readonly name: string;
  /** Whether an object is of this type. It is asked about objects only, never about primitives or `null`. */
  test(value: any): boolean;
  /** What to compare in its place: a `tensor(...)`, a number, an array, an object. It must not change the value. */
  view(value: Value): unknown;
}

/** An adapter that needs no registering. */
export interface BuiltInAdapter<Value = any> extends Omit<Adapter<Value>, 'test'> {
  /** What every instance inherits. It is looked for once for each class. */
  readonly members: readonly PropertyKey[];
  /** Tells an instance from look-alikes that inherit the same members, if there may be any. */
  test?(value: any): boolean;
  /**
   * The own, enumerable keys that the library itself puts on instances, in any version or subclass. Any other key was
   * added by the user. Without this list, no key counts as added.
   */
  readonly libraryKeys?: readonly string[];
  /** The own keys that hold all the numbers, in arrays or typed arrays. An instance may have none of them. */
  readonly dataKeys?: readonly string[];
}
