const MAX_ENTRIES = 1000;

/** Adds to a log that keeps only its latest entries. */
export function record<Entry>(log: Entry[], entry: Entry): void {
  if (log.push(entry) > MAX_ENTRIES) log.shift();
}
