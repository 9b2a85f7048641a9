import type { Viewport } from '../core/results.js';
import { takeLatest } from '../core/take-latest.js';
import type { GridView } from './grid-view.js';
import type { Shown, ViewOptions } from './options.js';

/** What `explore` asks to have computed. */
export interface ExploreRequest {
  /** Undefined for the whole. */
  viewport: Viewport | undefined;
  /** The view is moving, so a quick picture is worth more than a full one. */
  draft: boolean;
  /** Aborts when a full picture is no longer wanted, or the exploration has stopped. */
  signal: AbortSignal;
}

/** What `explore` gives, to compute again or to stop. */
export interface Exploration {
  /** Computes again, after whatever `compute` depends on has changed. A draft leaves the overview as it was. */
  refresh(options?: { draft?: boolean }): void;
  /** Resolves once the picture asked for last is drawn, and rejects if it could not be computed. */
  settled(): Promise<void>;
  /** Stops computing, as disposing the view does. */
  stop(): void;
}

/**
 * Turns navigation on, and keeps a view supplied: with drafts while it moves, and the full picture at rest.
 * One call of `compute` runs at a time, and of the moves made meanwhile only the last is computed.
 * Errors go to `onError`, or else are reported as uncaught.
 * @example
 * const live = engine.live();
 * explore(new HeatMap(element), (request) => live.spectrum(channel, { rows: 8192 }, request));
 */
export function explore(
  view: GridView<ViewOptions>,
  compute: (request: ExploreRequest) => Promise<Shown | undefined> | Shown | undefined,
  { onError = reportError }: { onError?: (error: unknown) => void } = {},
): Exploration {
  const stopped = new AbortController();
  const latest = takeLatest(0);
  let wholeIsStale = true;
  let work: Promise<unknown> = Promise.resolve();
  let failure: { error: unknown } | undefined;

  async function supply(viewport: Viewport | undefined, draft: boolean, overtaken: AbortSignal): Promise<void> {
    // A draft is left to finish, or a drag would show nothing.
    const signal = AbortSignal.any(draft ? [stopped.signal] : [stopped.signal, overtaken]);
    if (signal.aborted) return;
    wholeIsStale = false;
    failure = undefined;
    try {
      // Even a late frame is shown: it has taken the place of the last one in a live grid's texture.
      const grid = await compute({ viewport, draft, signal });
      if (!stopped.signal.aborted) view.show(grid, { whole: !viewport });
    } catch (error) {
      if (signal.aborted) wholeIsStale ||= !viewport;
      else {
        failure = { error };
        onError(error);
      }
    }
  }

  function ask(draft: boolean): void {
    work = latest(async (overtaken) => {
      // The whole comes first, for the extent and the overview.
      if (wholeIsStale && view.viewport) await supply(undefined, true, overtaken);
      if (!overtaken.aborted) await supply(view.viewport, draft, overtaken);
    });
  }

  const stop = (): void => stopped.abort();

  view
    .follow((_, { moving }) => ask(moving), stopped.signal)
    .addEventListener('abort', stop, { signal: stopped.signal });
  ask(false);
  return {
    refresh({ draft = false } = {}) {
      wholeIsStale ||= !draft;
      ask(draft);
    },
    async settled() {
      for (let awaited: unknown; awaited !== work; await awaited) awaited = work;
      if (failure) throw failure.error;
      await view.drawn();
    },
    stop,
  };
}
