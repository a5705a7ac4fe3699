let listener: ((message: string) => void) | undefined;

/** A worker runs one job at a time, so one listener is enough. */
export function listenToProgress(next: typeof listener): void {
  listener = next;
}

/** Tells whoever waits for the running job what it is doing. */
export const reportProgress = (message: string): void => listener?.(message);
