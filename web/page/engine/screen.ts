// The canvas: its size in the display's own pixels, and the frames that wait to be shown on it.

import { byId } from "../dom.ts";
import type { Answer, PlayerEvent } from "./protocol.ts";
import { Stats, type Summary } from "./stats.ts";

/** A larger canvas is drawn with this many pixels, and stretched. */
const MOST_PIXELS = 3840 * 2160;
/** Frames that may wait. Two instances finish unevenly, and a short queue evens them out. */
const QUEUE = 2;

type Size = [number, number];

export class Screen {
  readonly canvas = byId("screen", "canvas");
  /** The canvas's pixels along one of CSS's. */
  ratio = 1;
  onResize = () => {};
  onFrame = () => {};
  private readonly stage = byId("stage");
  private readonly context = this.canvas.getContext("2d", { alpha: false });
  private size: Size = [1, 1];
  private fixedSize: Size | null = null;
  private frames: { image: ImageData; scale: number; time: number }[] = [];
  private shownTime = 0;
  private readonly spares: ArrayBuffer[] = [];
  private stats = new Stats();

  constructor() {
    if (!this.context) throw new Error("This browser gives the page no canvas to draw on.");
    new ResizeObserver(() => this.measure()).observe(this.stage);
    this.followPixelRatio();
  }

  get measurements(): PlayerEvent[] {
    return [
      { type: "size", size: this.size },
      { type: "pixelRatio", ratio: this.ratio },
    ];
  }

  /** Gives the canvas exactly this many pixels, or with `null` lets it fill the stage. */
  fix(size: Size | null): void {
    this.fixedSize = size;
    this.stage.classList.toggle("fixed", size !== null);
    this.measure();
  }

  /** Takes the frame in `answer`, if it has one that is newer than the one on show. */
  queue({ frame, bytes }: Answer, time: number): void {
    if (!frame || !bytes || time < this.shownTime) return;
    const image = new ImageData(new Uint8ClampedArray(bytes.buffer), frame.width, frame.height);
    this.frames.push({ image, scale: frame.scale, time });
    this.frames = this.frames.sort((a, b) => a.time - b.time).slice(-QUEUE);
  }

  present(): void {
    const frame = this.frames.shift();
    if (!frame) return;
    const { width, height, data } = frame.image;
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
    this.context?.putImageData(frame.image, 0, 0);
    this.shownTime = frame.time;
    this.spares.push(data.buffer as ArrayBuffer);
    this.stats.frameShown(performance.now(), frame.scale);
    this.onFrame();
  }

  /** The memory of a frame that has been shown, for the next one to be put in. */
  takeSpare(): ArrayBuffer | undefined {
    return this.spares.pop();
  }

  takeStats(): Summary {
    const summary = this.stats.summary();
    this.stats = new Stats();
    return summary;
  }

  /** The pixel under a pointer. */
  pixelAt({ clientX, clientY }: MouseEvent): [number, number] {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return [((clientX - left) / width) * this.size[0], ((clientY - top) / height) * this.size[1]];
  }

  /** The ratio changes with the zoom, and when the window moves to another display. */
  private followPixelRatio(): void {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", () => this.followPixelRatio(), { once: true });
    this.measure();
  }

  private measure(): void {
    const { width, height } = this.stage.getBoundingClientRect();
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
    const pixels = (side: number) => Math.max(1, Math.round(side * ratio));
    const size = this.fixedSize ?? [pixels(width), pixels(height)];
    this.canvas.style.width = this.fixedSize ? `${size[0] / devicePixelRatio}px` : "";
    this.canvas.style.height = this.fixedSize ? `${size[1] / devicePixelRatio}px` : "";
    if (size[0] === this.size[0] && size[1] === this.size[1] && ratio === this.ratio) return;
    this.size = size;
    this.ratio = ratio;
    this.onResize();
  }
}
