interface Waiter {
  count: number;
  admit(): void;
}

/** A number of places, given out in the order in which they were asked for. */
export class Slots {
  private readonly waiting: Waiter[] = [];
  private free: number;

  constructor(readonly size: number) {
    this.free = size;
  }

  /** Runs `work` once `count` places are free. It rejects if `signal` fires before that. */
  async hold<Result>(count: number, signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    await this.take(count, signal);
    try {
      return await work();
    } finally {
      this.free += count;
      this.admitNext();
    }
  }

  private take(count: number, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        reject(signal?.reason);
        this.admitNext();
      };
      const waiter: Waiter = {
        count,
        admit() {
          signal?.removeEventListener('abort', leave);
          resolve();
        },
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiting.push(waiter);
      this.admitNext();
    });
  }

  private admitNext(): void {
    while (this.waiting.length > 0 && this.waiting[0].count <= this.free) {
      const { count, admit } = this.waiting.shift() as Waiter;
      this.free -= count;
      admit();
    }
  }
}
