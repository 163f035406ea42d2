/**
 * JSON keeps values and no dtypes. So that a snapshot in JSON can be compared, each stored number takes the dtype of
 * the received one in its place, if that dtype holds it exactly. Otherwise the dtype has changed, and the walk says so.
 */
import { BigInt, isArray, isInteger, isPlainObject, keys, toNumber, toText } from '../runtime/intrinsics.ts';
import { isRefusal } from '../runtime/refusal.ts';
import { Complex, isComplexLiteral } from '../scalar/complex.ts';
import { isScalar } from '../scalar/scalar.ts';
import { flattened, holdsExactly, tensorOf } from '../snapshot/tensor-elements.ts';
import { DTYPE_FACTS, type DType } from '../tensor/dtype.ts';
import { isStridedView } from '../tensor/view.ts';
import type { Fields } from '../value/containers/container.ts';
import { partFields } from '../value/containers/named-parts.ts';
import { measure } from '../value/measure.ts';
import type { Resolver } from '../value/resolver.ts';
import { isNamedParts, isSequence, itemOf, lengthOf } from '../value/sequence.ts';

function asBigInt(stored: unknown): unknown {
  return isInteger(stored) ? BigInt(stored as number) : stored;
}

/** `JSON.stringify` spells a large double as an integer: its shortest digits, and then zeros. */
function asDouble(stored: unknown): unknown {
  return typeof stored === 'bigint' && toText(toNumber(stored)) === toText(stored) ? toNumber(stored) : stored;
}

function asTensor(stored: unknown, dtype: DType, resolver: Resolver): unknown {
  const { shape } = measure(stored, resolver);
  const { family } = DTYPE_FACTS[dtype];
  const elements = flattened(stored, shape)?.map((element) => {
    if (family === 'complex' && isComplexLiteral(element)) return new Complex(element.re, element.im);
    return family === 'bigint' ? asBigInt(element) : asDouble(element);
  });
  const fits = elements?.every((element) => !isScalar(element) || holdsExactly(dtype, element)) === true;
  return fits ? tensorOf(dtype, shape, elements) : stored;
}

/** A received value that cannot be read is left to the walk, which names its path unless that is ignored. */
function resolvedIfAble(received: unknown, resolver: Resolver): unknown {
  try {
    return resolver.resolve(received);
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Parsed JSON with the dtypes of `received`. It changes `stored` in place. */
export function withDTypesOf(received: unknown, stored: unknown, resolver: Resolver): unknown {
  const root: Fields = { stored };
  const pending: [owner: Fields, key: string | number, received: unknown][] = [[root, 'stored', received]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [owner, key, given] = next;
    const part = owner[key];
    const value = resolvedIfAble(given, resolver);
    if (typeof value === 'bigint') owner[key] = asBigInt(part);
    else if (typeof value === 'number') owner[key] = asDouble(part);
    else if (isStridedView(value) && (!isPlainObject(part) || isComplexLiteral(part)))
      owner[key] = asTensor(part, value.dtype, resolver);
    else if (isArray(part) && isSequence(value)) {
      // Items beyond the received ones follow the last of those, so that a changed length is all that is reported.
      const last = lengthOf(value) - 1;
      for (let index = 0; index < part.length && last >= 0; index++) {
        const item = itemOf(value, index < last ? index : last);
        if (typeof item !== 'number' || typeof part[index] === 'bigint')
          pending.push([part as unknown as Fields, index, item]);
      }
    } else if (isPlainObject(part) && typeof value === 'object' && value !== null) {
      // A tensor that was stored before it had an adapter is there by its own keys.
      const named = (isNamedParts(value) ? partFields(value) : isStridedView(value) ? given : value) as Fields;
      for (const name of keys(part)) pending.push([part, name, named[name]]);
    }
  }
  return root.stored;
}
