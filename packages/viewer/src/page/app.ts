import type { SideEntry } from '../view/protocol.js';
import { shortNames, showControls, showLabels } from './controls.js';
import { byId, element, fill } from './dom.js';
import { Exhibit } from './exhibit.js';
import { bindInput } from './input.js';
import { centerDensityScale } from './looks.js';
import { listed, showPanel } from './panel.js';
import { Player } from './player.js';
import { Stage } from './stage.js';
import { type Change, initialState } from './state.js';
import type { Studio } from './studio.js';

/** A model that grows, shrinks or moves this many times over is framed anew. */
const REFRAME = 4;

/** Keeps the page in step with the server's files and the user's choices. */
export class App {
  private readonly state = initialState();
  private readonly stage: Stage;
  private readonly player = new Player(byId('clips'));
  private entries: SideEntry[] = [];
  /** One for each entry. */
  private exhibits: Exhibit[] = [];
  /** A second copy of a lone model, held at level 0. */
  private original?: Exhibit;
  private loading = Promise.resolve();
  private trouble?: string;
  private isConnected = true;
  private isStale = false;
  private levelsShown = '';

  constructor(private readonly studio: Studio) {
    const { renderer } = studio;
    this.stage = new Stage(studio);
    bindInput(renderer.domElement, this.stage, this.player, this.state, this.change);
    let before = 0;
    renderer.setAnimationLoop((now) => {
      this.tick((now - before) / 1000);
      before = now;
    });
  }

  receive(entries: SideEntry[]): void {
    this.entries = entries;
    this.isConnected = true;
    this.catchUp();
  }

  disconnect(): void {
    this.isConnected = false;
    this.showMessages();
  }

  private readonly change: Change = (patch) => {
    Object.assign(this.state, patch);
    if (patch?.againstOriginal) this.catchUp();
    this.refresh();
  };

  private readonly fail = (error: unknown): void => {
    this.trouble = `three.js could not show it: ${error instanceof Error ? error.message : error}`;
    this.showMessages();
  };

  /** Loads one after another, so that an older file never lands on a newer one. */
  private catchUp(): void {
    this.loading = this.loading.then(async () => {
      document.body.dataset.state = 'loading';
      this.trouble = undefined;
      this.showMessages();
      await this.load().catch(this.fail);
      document.body.dataset.state = this.trouble ? 'failed' : 'ready';
      this.showMessages();
    });
  }

  private async load(): Promise<void> {
    const { entries, exhibits, original, stage } = this;
    const onChange = (): void => {
      this.isStale = true;
    };
    const current = async (entry: SideEntry, known?: Exhibit): Promise<Exhibit> =>
      known?.entry.revision === entry.revision
        ? known
        : new Exhibit(entry, { onChange, onError: this.fail }).load(this.studio);
    const title = shortNames(entries.map(({ name }) => name)).join(' → ');
    byId('title').textContent = title;
    document.title = `${title} · meshwright`;
    const loaded = await Promise.all(entries.map((entry, side) => current(entry, exhibits[side])));
    const wantsOriginal = this.state.againstOriginal && loaded.length === 1;
    this.original = wantsOriginal ? await current(entries[0], original) : undefined;
    this.exhibits = loaded;
    const replaced = [...exhibits, original].filter((own) => own && own !== this.original && !loaded.includes(own));
    if (replaced.length > 0) Object.assign(this.state, { highlight: undefined, picked: undefined });
    const earlier = stage.sphere();
    this.player.offer(loaded);
    this.refresh();
    for (const exhibit of replaced) exhibit?.dispose();
    const now = stage.sphere();
    const [least, most] = [earlier.radius, now.radius].sort((a, b) => a - b);
    if (exhibits.length === 0 || most + now.center.distanceTo(earlier.center) > REFRAME * least) stage.frame();
  }

  private refresh(): void {
    const { state, exhibits, original, stage } = this;
    this.isStale = false;
    if (exhibits.length === 0) return;
    const pair = original && state.againstOriginal && exhibits[0].levelCount > 1 ? [original, ...exhibits] : exhibits;
    const subject = listed(pair, state);
    for (const exhibit of pair)
      exhibit.apply(
        state,
        exhibit === original ? 0 : state.level,
        exhibit === subject ? state.highlight?.pointers : [],
      );
    // The other model would hide half of what is highlighted.
    stage.exhibits = state.highlight ? [subject] : pair;
    byId('slider').hidden = stage.exhibits.length < 2;
    centerDensityScale(pair[0].report, state.densityShift);
    showControls(state, exhibits, this.change, () => stage.frame());
    showPanel(state, pair, this.change);
  }

  private tick(seconds: number): void {
    const { stage } = this;
    const levels = stage.exhibits.map(({ file }) => file.url).join();
    if (this.isStale || levels !== this.levelsShown) this.refresh();
    this.levelsShown = levels;
    this.player.advance(seconds, stage.exhibits);
    showLabels(stage.exhibits, stage.draw(this.state));
  }

  private showMessages(): void {
    const problems = [
      ...this.entries.map(({ problem }) => problem && `${problem} This is the last version that could be read.`),
      this.trouble,
      !this.isConnected && 'The command has stopped, so changes no longer show.',
    ];
    fill(
      byId('messages'),
      document.body.dataset.state === 'loading' && element('p', { className: 'card' }, 'Loading…'),
      ...problems.map((text) => (text ? element('p', { className: 'card problem' }, text) : false)),
    );
  }
}
