import { RowShapeError } from '../errors.js';
import { badArgument, type Callback, checkNoPromise, isKey } from '../internal/arguments.js';
import { describe } from '../internal/describe.js';
import { EMPTY, listOf } from '../internal/lists.js';
import { type ColumnState, Status } from './column-state.js';
import type { Settings } from './options.js';
import { Router } from './router.js';

/** The position of the column of keys. Each key's own column takes the next free one. */
const KEYS = 0;

class Route {
  /** The key's column, in an array that can be assigned to the router's `targets`. */
  readonly targets: readonly ColumnState[];
  /** Whether an item has had this key. */
  seen = false;

  constructor(column: ColumnState) {
    this.targets = listOf(column);
  }
}

/** Routes the whole item to the column of its key, and a new key to the column of keys. */
export class GroupRouter extends Router {
  private readonly keyOf: Callback;
  /** The route of each stored key. Nothing is kept for any other key. */
  private readonly routes = new Map<unknown, Route>();
  private nextPosition = KEYS + 1;
  /** The positions of deleted keys, to be used again. */
  private readonly freePositions = listOf<number>();

  constructor(key: unknown, settings: Settings) {
    super(settings);
    this.keyOf = keyFunction(key);
    if (settings.replay) this.addColumn(KEYS);
  }

  /** Whether new keys go to the column of keys. */
  private get listing(): boolean {
    return this.columns[KEYS]?.status === Status.Open;
  }

  route(item: unknown, index: number): unknown {
    const keyOf = this.keyOf;
    const key = checkNoPromise('key', keyOf(item, index), index);
    let route = this.routes.get(key);
    if (route === undefined && (this.listing || this.settings.replay)) route = this.addRoute(key);
    if (route === undefined || route.seen) {
      this.targets = route?.targets ?? EMPTY;
    } else {
      route.seen = true;
      this.targets = this.listing ? listOf(route.targets[0], this.columns[KEYS]!) : route.targets;
    }
    return item;
  }

  override deliver(item: unknown): void {
    const { targets } = this;
    if (targets.length > 0 && targets[0].status === Status.Open) targets[0].store.add(item);
    if (targets.length > 1 && targets[1].status === Status.Open)
      targets[1].store.add(targets[0].key);
  }

  /** Only the column of keys is added by position. */
  addColumn(position: number): ColumnState {
    return this.register(position, this.newStore(), undefined);
  }

  override disposeAll(): void {
    super.disposeAll();
    this.routes.clear();
  }

  override nameOf(column: ColumnState): string {
    return column.position === KEYS ? 'keys()' : describe(column.key);
  }

  /** The position of a key's column. `late` says that items with that key may have been dropped. */
  positionOf(key: unknown, late: boolean): number {
    let route = this.routes.get(key);
    if (route === undefined && late && !this.listing) {
      throw new TypeError(
        `The key ${describe(key)} is not stored: with replay: false, call get() for it before ` +
          'the first pull, or call keys() before the first pull and keep that column open.',
      );
    }
    route ??= this.addRoute(key);
    return route.targets[0].position;
  }

  /** Forgets a key, and returns its column, if any. Dispose that column, and then call `free`. */
  forget(key: unknown): ColumnState | undefined {
    const route = this.routes.get(key);
    this.routes.delete(key);
    return route?.targets[0];
  }

  free({ position }: ColumnState): void {
    this.columns[position] = undefined;
    this.freePositions.push(position);
  }

  positionOfKeys(late: boolean): number {
    if (this.columns[KEYS] !== undefined || !late) return KEYS;
    throw new TypeError(
      'The keys are not stored: with replay: false, call keys() before the first pull.',
    );
  }

  private addRoute(given: unknown): Route {
    // Stores the key -0 as 0, as a Map does.
    const key = given === 0 ? 0 : given;
    const column = this.register(
      this.freePositions.pop() ?? this.nextPosition++,
      this.newStore(),
      key,
    );
    const route = new Route(column);
    this.routes.set(key, route);
    return route;
  }
}

/** The function for the argument `key`, which may be a property name. */
function keyFunction(key: unknown): Callback {
  if (typeof key === 'function') return key as Callback;
  if (!isKey(key)) throw badArgument('key', 'a function or a property name', key);
  return (item, index) => {
    if (item !== null && item !== undefined) return (item as Record<PropertyKey, unknown>)[key];
    throw new RowShapeError(
      `Row ${index} is ${item}, so it has no property ${String(key)}. Pass a function as key.`,
      index,
    );
  };
}
