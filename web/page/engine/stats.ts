// How evenly frames reached the screen, with the keys and the meanings of `--stats`.

/** The width of one bar of the histogram, which keeps memory bounded in a run of any length. */
const BAR_MS = 0.05;
/** Half a tick late, a frame is nearer to the next one's turn than to its own. */
const LATE_MS = 1.5 * (1000 / 60);

export interface Summary {
  frames: number;
  fps: number;
  p99_ms: number;
  late: number;
  scale: number;
}

export class Stats {
  private frames = 0;
  private first = 0;
  private latest = 0;
  private scales = 0;
  /** How many times from one frame to the next fell in each bar. */
  private readonly intervals = new Map<number, number>();

  frameShown(now: number, scale: number): void {
    if (this.frames === 0) {
      this.first = now;
    } else {
      const bar = Math.round((now - this.latest) / BAR_MS);
      this.intervals.set(bar, (this.intervals.get(bar) ?? 0) + 1);
    }
    this.latest = now;
    this.frames += 1;
    this.scales += scale;
  }

  summary(): Summary {
    const intervals = this.frames - 1;
    let longer = 0;
    let late = 0;
    let p99 = 0;
    for (const [bar, count] of [...this.intervals].sort(([a], [b]) => b - a)) {
      if (longer <= intervals / 100) p99 = bar * BAR_MS;
      if (bar * BAR_MS > LATE_MS) late += count;
      longer += count;
    }
    const seconds = (this.latest - this.first) / 1000;
    const rounded = (value: number) => Math.round(value * 100) / 100;
    return {
      frames: this.frames,
      fps: seconds > 0 ? rounded(intervals / seconds) : 0,
      p99_ms: rounded(p99),
      late,
      scale: this.frames > 0 ? rounded(this.scales / this.frames) : 1,
    };
  }
}
