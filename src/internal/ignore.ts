/** A callback that does nothing, most often for an error that nobody needs. */
export function ignore(): void {}
