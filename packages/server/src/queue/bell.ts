/** Lets one loop sleep until something has happened. A ring between two waits is not lost. */
export class Bell {
  private hasRung = false;
  private wake?: () => void;

  readonly ring = (): void => {
    this.hasRung = true;
    this.wake?.();
  };

  async wait(mostMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    if (!this.hasRung) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, mostMs);
      });
    }
    clearTimeout(timer);
    this.hasRung = false;
  }
}
