import Stats from 'stats-gl';

/** A label holds three figures in 90 pixels, so long ones give up their decimals. */
class FittingPanel extends Stats.Panel {
  override update(value: number, maxValue: number, decimals = 0, suffix?: string): void {
    super.update(value, maxValue, Math.min(decimals, Math.max(value, maxValue) < 10 ? 1 : 0), suffix);
  }
}

export function createStats(): Stats {
  Stats.Panel = FittingPanel;
  return new Stats({ trackGPU: true });
}
