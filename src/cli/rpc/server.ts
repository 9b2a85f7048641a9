// Serves the library's calls to another program. docs/python.md describes the messages.
import { InputError, messageOf } from '../../core/errors.js';
import { check, isObject, oneOf, refuse } from '../../core/schema.js';
import { createEngine, type Engine, type EngineOptions } from '../../index.js';
import { CALLS, SUPPORT } from './calls.js';
import type { Message } from './frames.js';
import { layoutOf } from './layout.js';

const FUNCTIONS = { ...CALLS, ...SUPPORT };
const PROGRESS_MS = 50;

type Callable = Record<string, (...args: unknown[]) => unknown>;

/** A call that is under way. */
interface Running {
  id: unknown;
  stop: AbortController;
  /** Every tile repeats the warnings, and the client hears each once. */
  warned: Set<string>;
}

const isIterator = (value: unknown): value is AsyncIterableIterator<unknown> =>
  isObject(value) && Symbol.asyncIterator in value;
const hasMethods = (value: unknown): value is Callable =>
  isObject(value) && Object.values(value).some((field) => typeof field === 'function');

/** Other calls share an engine, and a handle is disposed of by its release. */
function methodOf(target: Callable, name: unknown): Callable[string] {
  const names = Object.keys(target).filter((key) => typeof target[key] === 'function' && key !== 'dispose');
  return target[check(oneOf(names), name, 'call')].bind(target);
}

/** Only the engine's own methods wait for it to start. */
async function holderOf(call: unknown, engine: () => Promise<Engine>): Promise<Callable> {
  const holder: object = Object.hasOwn(FUNCTIONS, String(call)) ? FUNCTIONS : { ...(await engine()), ...FUNCTIONS };
  return holder as Callable;
}

function describeError(error: unknown): Message {
  const name = error instanceof Error ? error.name : 'Error';
  return { name, message: messageOf(error), field: error instanceof InputError ? error.field : undefined };
}

export class Server {
  private readonly engines = new Map<string, Promise<Engine>>();
  private readonly running = new Map<unknown, Running>();
  /** Objects with methods, which stay here until the client releases them. */
  private readonly handles = new Map<unknown, Callable>();
  /** Those who wait for the client, by the number of their question. */
  private readonly waiting = new Map<unknown, (reply: Message) => void>();
  private serial = 0;

  constructor(private readonly send: (message: Message) => Promise<void>) {}

  receive(message: Message): void {
    if ('reply' in message) this.waiting.get(message.reply)?.(message);
    else if ('cancel' in message) this.running.get(message.cancel)?.stop.abort();
    else if ('release' in message) {
      this.handles.get(message.release)?.dispose?.();
      this.handles.delete(message.release);
    } else void this.serve(message);
  }

  private async serve({ id, call, of, args = [], engine = {} }: Message): Promise<void> {
    const running: Running = { id, stop: new AbortController(), warned: new Set() };
    this.running.set(id, running);
    try {
      if (!Array.isArray(args)) refuse('args', args, 'a list');
      const started = (): Promise<Engine> => this.engineFor(engine as EngineOptions);
      const target = of === undefined ? await holderOf(call, started) : this.handleAt(of);
      const given = await Promise.all(args.map((arg) => (arg?.$engine ? started() : this.resolve(arg, running))));
      running.stop.signal.throwIfAborted();
      // JSON has no `undefined`, which is how the library knows an argument that is left out.
      const result = await methodOf(target, call)(...given.map((arg) => arg ?? undefined));
      if (isIterator(result)) await this.iterate(result, running);
      else await this.send({ id, ...this.answer(result, running, 'result') });
    } catch (error) {
      await this.send({ id, error: describeError(error) });
    } finally {
      this.running.delete(id);
    }
  }

  /** The next item is taken only once the client has asked for it, so memory stays flat on both sides. */
  private async iterate(items: AsyncIterable<unknown>, running: Running): Promise<void> {
    const { id, stop } = running;
    for await (const item of items) await this.ask({ id, ...this.answer(item, running, 'item') }, stop.signal);
    await this.send({ id, result: null });
  }

  private engineFor(options: EngineOptions): Promise<Engine> {
    const key = JSON.stringify(options);
    const engine = this.engines.get(key) ?? createEngine(options);
    this.engines.set(key, engine);
    engine.catch(() => this.engines.delete(key));
    return engine;
  }

  private handleAt(handle: unknown): Callable {
    return this.handles.get(handle) ?? refuse('handle', handle, 'one that a call gave, and that is not released');
  }

  /** Resolves with the client's reply. */
  private ask(question: Message, signal?: AbortSignal): Promise<unknown> {
    signal?.throwIfAborted();
    const ask = ++this.serial;
    const stop = (): void => this.waiting.get(ask)?.({ error: 'The call was cancelled.' });
    signal?.addEventListener('abort', stop);
    return new Promise((resolve, reject) => {
      this.waiting.set(ask, ({ result, error }) => (error ? reject(new Error(String(error))) : resolve(result)));
      this.send({ ...question, ask });
    }).finally(() => {
      this.waiting.delete(ask);
      signal?.removeEventListener('abort', stop);
    });
  }

  private async *itemsOfClient({ id, stop }: Running): AsyncGenerator {
    const next = (): Promise<unknown> => this.ask({ id, next: true }, stop.signal);
    for (let item = await next(); item; item = await next()) yield item;
  }

  private controlOf({ id, stop }: Running): Message {
    let sentAt = performance.now();
    const onProgress = (progress: number): void => {
      if (progress < 1 && performance.now() - sentAt < PROGRESS_MS) return;
      sentAt = performance.now();
      this.send({ id, progress });
    };
    return { signal: stop.signal, onProgress };
  }

  /** Puts the things that JSON cannot hold in the place of their markers. */
  private resolve(value: unknown, running: Running): unknown {
    if (Array.isArray(value)) return value.map((item) => this.resolve(item, running));
    if (!isObject(value) || ArrayBuffer.isView(value)) return value;
    const { $control, $handle, $reader, $items, ...fields } = value;
    if ($items) return this.itemsOfClient(running);
    const read = (offset: number, count: number): Promise<unknown> => this.ask({ read: $reader, offset, count });
    return {
      ...($handle !== undefined && this.handleAt($handle)),
      ...($reader !== undefined && { read }),
      ...($control !== undefined && this.controlOf(running)),
      ...Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, this.resolve(field, running)])),
    };
  }

  private answer(value: unknown, { warned }: Running, key: 'result' | 'item'): Message {
    const all = [value].flat().flatMap((part) => (isObject(part) && Array.isArray(part.warnings) ? part.warnings : []));
    const warnings = all.filter((warning) => !warned.has(warning) && warned.add(warning));
    if (hasMethods(value)) {
      this.handles.set(++this.serial, value);
      return { [key]: value, handle: this.serial, warnings };
    }
    const described = (part: unknown): unknown => {
      const layout = layoutOf(part);
      return layout ? { ...(part as object), layout } : part;
    };
    return { [key]: Array.isArray(value) ? value.map(described) : (described(value) ?? null), warnings };
  }
}
