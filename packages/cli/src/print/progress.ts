import type { Stream } from '../host.js';

const DELAY_MS = 500;
const REDRAW_MS = 250;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A bar on a terminal, once the work has taken a while. A log file gets none. */
export class Progress {
  private readonly started = performance.now();
  private readonly timer?: NodeJS.Timeout;
  private counts = { done: 0, total: 0 };
  private shown = false;

  constructor(private readonly stream: Stream) {
    if (stream.isTTY) this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
  }

  update(done: number, total: number): void {
    this.counts = { done, total };
  }

  /** A line above the bar. */
  say(line: string): void {
    this.stream.write(`${this.shown ? CLEAR_LINE : ''}${line}\n`);
  }

  stop(): void {
    clearInterval(this.timer);
    if (this.shown) this.stream.write(CLEAR_LINE);
  }

  private draw(): void {
    const { done, total } = this.counts;
    const elapsed = performance.now() - this.started;
    if (elapsed < DELAY_MS || total === 0) return;
    const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
    const line = `${bar} ${done}/${total} files, ${Math.floor(elapsed / 1000)} s`;
    this.stream.write(CLEAR_LINE + line.slice(0, (this.stream.columns || Infinity) - 1));
    this.shown = true;
  }
}
