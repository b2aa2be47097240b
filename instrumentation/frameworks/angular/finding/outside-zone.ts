interface ZoneGlobal {
  Zone?: { root?: { run<T>(work: () => T): T } };
}

/** A promise that goes on inside Angular's zone makes it run change detection. */
export function outsideZone<T>(work: () => T): T {
  const root = (globalThis as ZoneGlobal).Zone?.root;
  return root ? root.run(work) : work();
}
