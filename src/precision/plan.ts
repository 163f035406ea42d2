import { Map, Set } from '../runtime/intrinsics.ts';
import type { Layer, PathEntry } from './layer.ts';
import { EXACT, latest, type Setting } from './number-rule.ts';
import { Policy } from './policy.ts';
import { settle, stateKey, type PolicyState } from './policy-state.ts';
import type { PathRule, Precision } from './types.ts';

/**
 * - `close`: as `toBeCloseToDeep`.
 * - `ulps`: as `toEqualUlps`.
 * - `snapshot`: as `close`, but dtypes must agree, and `strict` does not ask for classes, which are not stored.
 * - `all`: as `toBeAllCloseTo`. There is no expected value, and so no order, class or dtype to agree with.
 */
export type Mode = 'close' | 'ulps' | 'snapshot' | 'all';

/** A `byPath` rule, with its place among those of all layers. */
export interface PathSetting extends Setting {
  readonly path: PathEntry;
  readonly order: number;
}

function precisionOf(rule: PathRule): Precision {
  return rule === 'exact' ? EXACT : typeof rule === 'object' ? rule : {};
}

/** The layers of one assertion, made ready for a walk. */
export class Plan {
  readonly settings: readonly Setting[];
  readonly paths: readonly PathSetting[];
  /** The different values of `maxMismatchRatio` above 0. A nest keeps one allowance for each. */
  readonly ratios: number[] = [];
  /** Whether a verdict on a number can depend on the nest that it is in. */
  readonly usesNests: boolean;
  /** The rules that have taken effect somewhere. */
  readonly reached = new Set<PathSetting>();
  readonly root: Policy;
  private readonly policies = new Map<string, Policy>();

  constructor(
    readonly layers: readonly Layer[],
    readonly mode: Mode,
  ) {
    this.settings = layers.map((layer) => ({ layer, path: undefined, precision: layer.precision }));
    const paths: PathSetting[] = [];
    for (const layer of layers) {
      for (const path of layer.paths)
        paths.push({ layer, path, precision: precisionOf(path.rule), order: paths.length });
    }
    this.paths = paths;
    let relativeToArray = false;
    for (const { precision } of this.settings.concat(paths)) {
      const ratio = precision.maxMismatchRatio ?? 0;
      if (ratio > 0 && !this.ratios.includes(ratio)) this.ratios.push(ratio);
      relativeToArray ||= precision.relativeTo === 'array';
    }
    this.usesNests = relativeToArray || this.ratios.length > 0 || this.names('norm');
    this.root = this.policyFor(
      settle({
        applied: [],
        cursors: paths.map((setting) => ({ setting, used: 0 })),
        unordered: latest(this.settings, 'unordered') ?? false,
        upToSign: latest(this.settings, 'upToSign') ?? false,
        negated: false,
        role: undefined,
      }),
    );
  }

  /** Whether any layer or pattern turns an option on. */
  names(key: keyof Precision): boolean {
    const turnsOn = ({ precision }: Setting): boolean => !!precision[key];
    return this.settings.some(turnsOn) || this.paths.some(turnsOn);
  }

  /** The assertion's own layer, if it gave one. */
  get own(): Layer | undefined {
    return this.layers.findLast((layer) => layer.own);
  }

  get hasPredicates(): boolean {
    return this.paths.some(({ path }) => typeof path.rule === 'function');
  }

  /** The one policy that has this state. */
  policyFor(state: PolicyState): Policy {
    const key = stateKey(state);
    let policy = this.policies.get(key);
    if (policy === undefined) {
      for (const setting of state.applied) this.reached.add(setting);
      this.policies.set(key, (policy = new Policy(this, state)));
    }
    return policy;
  }
}

/** For looking into a value where no precision applies. */
export const DEFAULT_POLICY: Policy = new Plan([], 'close').root;

let lastPlan: Plan | undefined;

/** The plan for some layers. Assertions in a row mostly have the same ones, so the last plan is kept. */
export function planFor(layers: readonly Layer[], mode: Mode): Plan {
  const last = lastPlan;
  if (
    last?.mode === mode &&
    last.layers.length === layers.length &&
    layers.every((layer, at) => layer === last.layers[at])
  ) {
    return last;
  }
  return (lastPlan = new Plan(layers, mode));
}
