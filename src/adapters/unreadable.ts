/** The refusals that tensor libraries have in common. */
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { type DType, DTYPES } from '../tensor/dtype.ts';

export function checkNotDisposed(library: string, isDisposed: boolean): void {
  if (isDisposed) throw refusal(`the ${library} tensor is disposed. Compare it before it is freed, or keep a copy.`);
}

/** The dtype of this name. Any other, such as a packed `int4`, is refused. */
export function dtypeNamed(library: string, name: string): DType {
  if (DTYPES.includes(name as DType)) return name as DType;
  throw refusal(
    `the ${library} tensor has the dtype ${showArgument(name)}, which ulpwise does not read. ` +
      'Unpack or cast it to a wider type first.',
  );
}

/** Fetches data from a backend, which may be unable to hand it over without waiting. */
export function readOrRefuse<Data>(library: string, read: () => Data, remedy: string): Data {
  try {
    return read();
  } catch (error) {
    const reason = String((error as Error | undefined)?.message ?? error).replace(/\.$/, '');
    throw refusal(`${library} could not read the tensor (${reason}). If it is on a device, compare ${remedy}.`, error);
  }
}
