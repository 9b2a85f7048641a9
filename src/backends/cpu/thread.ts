import { messageOf } from '../../core/errors.js';
import type { Reply, Request } from './messages.js';

/** What web workers and Node's have in common. */
export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** In Node, only a busy thread keeps the process alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export interface Listener {
  onReply(reply: Reply): void;
  onDeath(reason: string): void;
}

let scriptUrl: string | undefined;

function startWebThread(script: string, { onReply, onDeath }: Listener): Thread {
  scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl, { type: 'module' });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = () => onDeath('a reply could not be read');
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || 'it could not start');
  };
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    setBusy() {},
    terminate: () => worker.terminate(),
  };
}

export function startThread(script: string, listener: Listener): Thread {
  const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (!threads) return startWebThread(script, listener);
  // The parent's flags, such as --input-type or a loader, are not meant for this script.
  const worker = new threads.Worker(script, { eval: true, execArgv: [] });
  worker.on('message', listener.onReply);
  worker.on('error', (error) => listener.onDeath(messageOf(error)));
  worker.on('exit', (code) => listener.onDeath(`it exited with code ${code}`));
  worker.unref();
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

export function coreCount(): number {
  return (
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    1
  );
}
