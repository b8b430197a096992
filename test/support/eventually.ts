import { setTimeout as sleep } from 'node:timers/promises';

/** Waits until `condition` holds. The waiting does not keep the process of a failed test alive. */
export async function eventually(condition) {
  while (!(await condition())) await sleep(2, undefined, { ref: false });
}
