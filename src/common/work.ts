const running = new Set<Promise<unknown>>();

/** Makes `whenSettled()` wait for a download or for deferred rendering. */
export function track<T>(work: Promise<T>): Promise<T> {
  const finished: Promise<unknown> = work.finally(() => running.delete(finished));
  running.add(finished);
  return work;
}

export async function whenIdle(): Promise<void> {
  while (running.size) await Promise.allSettled(running);
}
