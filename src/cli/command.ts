import type { Options } from '../model/settings';

/** A command line, read and checked. */
export interface Invocation {
  positionals: string[];
  /** What follows `--`. */
  rest: string[];
  options: Partial<Options>;
  /** The command's own flags; one that takes no value holds `true`. */
  flags: Record<string, string | undefined>;
}

export interface Flag {
  /** The name of its value in the help, if it takes one. */
  value?: string;
  description: string;
}

export interface Command {
  usage: string;
  summary: string;
  /** The shared options that it takes. */
  options: readonly string[];
  flags: Record<string, Flag>;
  mostPositionals: number;
  takesRest?: boolean;
  examples: [command: string, meaning: string][];
  /** Gives the exit status. */
  run(invocation: Invocation): Promise<number>;
}
