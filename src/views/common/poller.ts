const RETRY_MILLISECONDS = 1000;

/** Asks again and again, but never twice at once: however slow the adapter is, requests do not pile up. */
export class Poller {
  ask: () => Promise<void> = async () => {};
  /** The least milliseconds from one request to the next. */
  interval = 0;
  /** Whether it goes on asking without a `refresh`. */
  repeats = false;
  private busy = false;
  private stale = false;
  private dueAt = -Infinity;
  private frame = 0;
  private disposed = false;

  constructor(private readonly failed: (error: unknown) => void) {}

  refresh(): void {
    this.stale = true;
    if (this.busy) return;
    cancelAnimationFrame(this.frame);
    this.runWhenDue();
  }

  dispose(): void {
    this.disposed = true;
    cancelAnimationFrame(this.frame);
  }

  private runWhenDue(): void {
    if (performance.now() >= this.dueAt) void this.run();
    else this.wait();
  }

  private async run(): Promise<void> {
    [this.busy, this.stale, this.dueAt] = [true, false, performance.now() + this.interval];
    try {
      await this.ask();
    } catch (error) {
      // A request that was under way when the session ended fails, and that is no news.
      if (!this.disposed) this.failed(error);
      // At a stop nothing else would ask again, and the view would stay empty or out of date.
      [this.stale, this.dueAt] = [true, performance.now() + RETRY_MILLISECONDS];
    }
    this.busy = false;
    this.wait();
  }

  /** Animation frames stop while the window is hidden, and so do the requests. */
  private wait(): void {
    if (!this.disposed && (this.stale || this.repeats)) this.frame = requestAnimationFrame(() => this.runWhenDue());
  }
}
