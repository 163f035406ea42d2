import type { Session } from '../../src/compare/engine/walk.ts';
import type { RunningTest } from '../runners/snapshot/running-test.ts';
import { framed, Slot } from '../runners/snapshot/slot.ts';
import type { Draft, Store } from './match-stored.ts';

/** An entry as the runner's own `toMatchSnapshot` writes it. The two texts are compared, and not the values. */
export class CloseStore extends Slot implements Store {
  private serialized = '';

  constructor(test: RunningTest, hint: string | undefined) {
    super(test, test.nameFor(hint));
  }

  prepare(received: unknown, session: Session): [string, Session] {
    this.serialized = this.test.serialize(received);
    return [this.test.comparedText(framed(this.serialized)), session];
  }

  load(): string {
    return this.text;
  }

  draft(text: unknown): Draft {
    return { value: text, commit: () => this.offer(this.serialized) };
  }
}
