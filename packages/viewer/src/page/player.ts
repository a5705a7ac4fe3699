import { element, fill } from './dom.js';
import type { Exhibit } from './exhibit.js';

/** The clip controls. All models play the clip of one name, at one time. */
export class Player {
  private durations = new Map<string, number>();
  private time = 0;
  private isPlaying = false;
  private readonly picker = element('select', { ariaLabel: 'Clip', onchange: () => this.start() });
  private readonly button = element('button', { title: 'Space', onclick: () => this.toggle() }, 'Play');
  private readonly clock = element('span', { className: 'faint' });
  private readonly bar = element('input', {
    type: 'range',
    ariaLabel: 'Time',
    min: '0',
    max: '1',
    step: '0.001',
    value: '0',
  });

  constructor(private readonly card: HTMLElement) {
    this.bar.oninput = () => {
      // The very end of a loop is its start.
      this.time = Math.min(this.bar.valueAsNumber, 0.9999) * this.duration;
      this.play(false);
    };
    fill(card, this.picker, this.button, this.bar, this.clock);
  }

  offer(exhibits: readonly Exhibit[]): void {
    const chosen = this.clip;
    this.durations = new Map(exhibits.flatMap(({ clips }) => clips.map(({ name, duration }) => [name, duration])));
    const names = [...this.durations.keys()];
    fill(this.picker, ...['Rest pose', ...names].map((name) => element('option', {}, name)));
    this.picker.selectedIndex = chosen === undefined ? 0 : names.indexOf(chosen) + 1;
    this.card.hidden = names.length === 0;
    this.play(this.isPlaying);
  }

  toggle(): void {
    if (this.clip === undefined && this.durations.size > 0) this.picker.selectedIndex = 1;
    this.play(!this.isPlaying);
  }

  advance(seconds: number, exhibits: readonly Exhibit[]): void {
    const { clip, duration } = this;
    if (this.isPlaying) {
      this.time = (this.time + seconds) % duration || 0;
      this.bar.valueAsNumber = this.time / duration || 0;
    }
    const clock = `${this.time.toFixed(2)} / ${duration.toFixed(2)} s`;
    if (this.clock.textContent !== clock) this.clock.textContent = clock;
    for (const exhibit of exhibits) exhibit.pose(clip, this.time);
  }

  private get clip(): string | undefined {
    return [...this.durations.keys()][this.picker.selectedIndex - 1];
  }

  private get duration(): number {
    return this.durations.get(this.clip as string) ?? 0;
  }

  private start(): void {
    this.time = 0;
    this.bar.value = '0';
    this.play(true);
  }

  private play(isWanted: boolean): void {
    this.isPlaying = isWanted && this.clip !== undefined;
    this.button.textContent = this.isPlaying ? 'Pause' : 'Play';
    this.bar.disabled = this.clip === undefined;
  }
}
