import { callLayer, type Layer } from './layer.ts';
import { Plan } from './plan.ts';
import { layersInForce } from './scope.ts';

/**
 * For a helper that is made once and used many times. `precision` is checked now. The returned function gives what
 * `prepare` makes of the plan under the context in force then, and prepares again only when that context has changed.
 */
export function followingPlan<Prepared>(precision: unknown, prepare: (plan: Plan) => Prepared): () => Prepared {
  const own = precision === undefined ? [] : [callLayer(precision)];
  let last: { context: readonly Layer[]; prepared: Prepared } | undefined;
  return () => {
    const context = layersInForce();
    if (last?.context.length !== context.length || last.context.some((layer, at) => layer !== context[at])) {
      last = { context, prepared: prepare(new Plan([...context, ...own], 'close')) };
    }
    return last.prepared;
  };
}
