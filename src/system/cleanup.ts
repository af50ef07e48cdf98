/** Work that must be undone however the process ends, Ctrl-C and a cancelled job included. */
import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const pending: (() => void)[] = [];
let interceptor: ((signal: NodeJS.Signals) => void) | null = null;
let isListening = false;

function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on('exit', () => {
    for (const undo of pending.splice(0).reverse()) undo();
  });
  for (const signal of SIGNALS) {
    process.on(signal, () =>
      interceptor ? interceptor(signal) : process.exit(128 + constants.signals[signal]),
    );
  }
}

/** Registers synchronous work for the exit, last in first out. The result does it now instead, once. */
export function onExit(undo: () => void): () => void {
  listen();
  pending.push(undo);
  return () => {
    const position = pending.indexOf(undo);
    if (position < 0) return;
    pending.splice(position, 1);
    undo();
  };
}

/** While the work runs, a signal goes to the handler and does not end this process. */
export async function interceptSignals<T>(
  handler: (signal: NodeJS.Signals) => void,
  work: Promise<T>,
): Promise<T> {
  listen();
  interceptor = handler;
  try {
    return await work;
  } finally {
    interceptor = null;
  }
}
