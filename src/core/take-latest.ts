/**
 * @param release Lets the next call start while this one finishes. From then on only a later call's `drain` stops it.
 * @param drain Stops the calls that have released, and resolves once they have ended.
 */
type Work<Value> = (signal: AbortSignal, release: () => void, drain: () => Promise<void>) => Promise<Value>;

/**
 * Runs work one call at a time, for calls that come faster than they finish, as from a slider. Of those that wait,
 * only the newest is started. The others give undefined, and so does one whose signal stops it.
 * @param graceMs How long a running call that has been overtaken may take. With none, a drag would show nothing.
 * @param patienceMs How much longer, after a call that was stopped. Otherwise a drag over slow work would show nothing.
 */
export function takeLatest(graceMs: number, patienceMs = 0): <Value>(work: Work<Value>) => Promise<Value | undefined> {
  let newest = 0;
  let queue = Promise.resolve();
  let overtake: (() => void) | undefined;
  let starved = false;
  const running = new Map<AbortController, Promise<unknown>>();
  return async <Value>(work: Work<Value>) => {
    const ticket = ++newest;
    overtake?.();
    const before = queue;
    let next = (): void => {};
    queue = new Promise((resolve) => {
      next = resolve;
    });
    await before;
    if (ticket !== newest) return void next();

    const [stale, began] = [new AbortController(), performance.now()];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => {
      const wait = Math.max(0, began + graceMs - performance.now()) + (starved ? patienceMs : 0);
      if (graceMs + wait === 0) stale.abort();
      else timer ??= setTimeout(() => stale.abort(), wait);
    };
    const release = (): void => {
      clearTimeout(timer);
      if (overtake === stopSoon) overtake = undefined;
      next();
    };
    const earlier = [...running];
    const drain = async (): Promise<void> => {
      for (const [stop] of earlier) stop.abort();
      await Promise.allSettled(earlier.map(([, done]) => done));
    };
    overtake = stopSoon;
    try {
      const done = work(stale.signal, release, drain);
      running.set(stale, done);
      return await done;
    } catch (error) {
      if (stale.signal.aborted) return undefined;
      throw error;
    } finally {
      running.delete(stale);
      // Work that outlasts even the longer time is not worth waiting for twice running.
      starved = stale.signal.aborted && !starved;
      release();
    }
  };
}
