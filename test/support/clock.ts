import { install } from '@sinonjs/fake-timers';

/**
 * Call this in a `describe` whose tests need a whole burst to be read ahead in one turn. Reading
 * ahead pauses after 100 ms by `Date`, which a busy machine can take for a few hundred items.
 */
export function freezeDate() {
  let clock;
  beforeEach(() => (clock = install({ now: Date.now(), toFake: ['Date'] })));
  afterEach(() => clock.uninstall());
}
