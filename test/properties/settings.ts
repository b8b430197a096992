/** Seeded and quick by default. PROPERTY_RUNS asks for a longer run, from a random seed. */
const runs = Number(process.env.PROPERTY_RUNS);
export const settings = runs > 0 ? { numRuns: runs } : { numRuns: 400, seed: 20_261_221 };
