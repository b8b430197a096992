// The helper methods of every cursor and column, by name.

import { every, find, forEach, reduce, type Search, some } from './consumers.js';
import { flatMap } from './flatten.js';
import { chunks, drop, filter, map, take } from './helpers.js';
import type { Upstream } from './pass.js';
import type { Stage } from './stage.js';

export type Helper = (upstream: Upstream, ...args: never[]) => Stage;
export type Consumer = (upstream: Upstream, ...args: never[]) => Search;

/** These give another cursor. */
export const HELPERS = { map, filter, flatMap, drop, take, chunks };

/** These give a result. */
export const CONSUMERS = { reduce, forEach, some, every, find };

/** The helpers that a column shares with its cursors: `column.x()` is `column.values().x()`. */
export type HelperName = Exclude<keyof typeof HELPERS, 'take'> | keyof typeof CONSUMERS | 'toArray';
