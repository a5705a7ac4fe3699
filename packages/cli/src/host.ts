export interface Stream {
  write(text: string, done?: (error?: unknown) => void): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The parts of `process` that the CLI uses. It is passed in, so that the CLI runs in a test as it does in a shell. */
export interface Host {
  args: string[];
  cwd: string;
  env: Record<string, string | undefined>;
  stdout: Stream;
  stderr: Stream;
  /** Takes over the next SIGINT, SIGTERM or SIGHUP, which would end the process. */
  stopSignal?(): AbortSignal;
  /** The folder that holds the first-party packages. */
  packagesFolder: string;
}
