// The WebAssembly module that is packed into the page, and the workers that run it.

import startDecoder, { decompress } from "brotli-dec-wasm/web";
import { byId } from "../dom.ts";
import { type Bytes, fromBase64, unpack } from "../store/bytes.ts";
import type { Answer, Call, FromWorker, ToWorker } from "./protocol.ts";

/** `worker.ts`, which the build bundles by itself and puts here. */
declare const WORKER_SCRIPT: string;

/** A module of one function that uses a vector instruction. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

const NEEDS: [string, () => boolean][] = [
  ["WebAssembly", () => typeof WebAssembly === "object"],
  ["WebAssembly's vector instructions", () => WebAssembly.validate(fromBase64(SIMD_PROBE))],
  ["web workers", () => typeof Worker === "function"],
  ["compression streams", () => typeof DecompressionStream === "function"],
];

export async function compileModule(): Promise<WebAssembly.Module> {
  const lacking = NEEDS.find(([, isThere]) => !isThere());
  if (lacking) {
    throw new Error(
      `This browser lacks ${lacking[0]}, which the emulator needs. ` +
        "Chrome, Edge, Firefox and Safari have all that it needs since 2023.",
    );
  }
  const embedded = (id: string) => fromBase64(byId(id).textContent ?? "");
  await startDecoder({ module_or_path: await unpack(embedded("decoder")) });
  return WebAssembly.compile(decompress(embedded("module")) as Bytes);
}

let workerAddress: string | undefined;

/** One instance of the module, in a worker of its own so that it can never hold up the page. */
export class Instance {
  private readonly worker: Worker;
  private readonly waiting: ((answer: Answer) => void)[] = [];
  /** When it last answered, or was given work after a rest. */
  private heard = 0;

  /** After `onTrap` or `stop`, no call is answered. */
  constructor(module: WebAssembly.Module, onTrap: (reason: string) => void) {
    workerAddress ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
    this.worker = new Worker(workerAddress);
    this.worker.onerror = (event) => onTrap(event.message || "the browser refused it a worker");
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      this.heard = performance.now();
      if ("trap" in data) onTrap(data.trap);
      else this.waiting.shift()?.(data);
    };
    this.worker.postMessage({ module } satisfies ToWorker);
  }

  /** `spare` is a buffer that the answer's bytes may come back in. */
  call(call: Call, bytes?: Bytes, spare?: ArrayBuffer): Promise<Answer> {
    if (this.waiting.length === 0) this.heard = performance.now();
    this.worker.postMessage({ call, bytes, spare } satisfies ToWorker, spare ? [spare] : []);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  get backlog(): number {
    return this.waiting.length;
  }

  /** How long it has been at its present call. */
  get silentMs(): number {
    return this.waiting.length > 0 ? performance.now() - this.heard : 0;
  }

  stop(): void {
    this.worker.onmessage = null;
    this.worker.onerror = null;
    this.worker.terminate();
  }
}
