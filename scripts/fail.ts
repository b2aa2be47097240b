/** Ends a script with a message for the person who ran it, and no stack trace. */
export function fail(problem: unknown): never {
  console.error(problem instanceof Error ? problem.message : problem);
  process.exit(1);
}
