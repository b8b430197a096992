/** The most columns that a source can be split into. */
export const MAX_WIDTH = 1_048_576;
