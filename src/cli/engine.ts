import { createEngine, type Engine } from '../index.js';
import { given, namesIn, type ValuesOf } from './flags/flag.js';
import { BACKEND } from './flags/tables.js';

/** Starts the engine only when the first tile is asked for, so that bad flags never wait for a GPU. */
export async function* engineTiles<Tile>(
  flags: ValuesOf<typeof BACKEND>,
  tilesOf: (engine: Engine) => AsyncIterable<Tile>,
): AsyncGenerator<Tile> {
  const engine = await createEngine(given(flags, namesIn(BACKEND)));
  try {
    yield* tilesOf(engine);
  } finally {
    engine.dispose();
  }
}

export async function withEngine<Value>(
  flags: ValuesOf<typeof BACKEND>,
  work: (engine: Engine) => Promise<Value>,
): Promise<Value> {
  const engine = await createEngine(given(flags, namesIn(BACKEND)));
  return work(engine).finally(() => engine.dispose());
}
