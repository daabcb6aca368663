// A worker, which holds one instance of the module and answers each call in turn.

import type { Answer, Call, FromWorker, ToWorker } from "./protocol.ts";

/** The buffers of `web/src/lib.rs`. */
const JSON_BUFFER = 0;
const BYTE_BUFFER = 1;
const SAMPLE_BUFFER = 2;
const PANIC_BUFFER = 3;

interface Exports {
  memory: WebAssembly.Memory;
  resize(buffer: number, length: number): void;
  address(buffer: number): number;
  length(buffer: number): number;
  call(): void;
}

let module: WebAssembly.Module;
let instance: Exports | undefined;

/** A view that lasts until the module next runs, since its memory may then grow and move. */
function view(wasm: Exports, buffer: number): Uint8Array<ArrayBuffer> {
  const address = wasm.address(buffer) >>> 0;
  const length = wasm.length(buffer) >>> 0;
  return new Uint8Array(wasm.memory.buffer, address, length);
}

function write(wasm: Exports, buffer: number, bytes: Uint8Array): void {
  wasm.resize(buffer, bytes.length);
  view(wasm, buffer).set(bytes);
}

function answer(wasm: Exports, call: Call, bytes?: Uint8Array, spare?: ArrayBuffer): Answer {
  const start = performance.now();
  write(wasm, JSON_BUFFER, new TextEncoder().encode(JSON.stringify(call)));
  if (bytes) write(wasm, BYTE_BUFFER, bytes);
  wasm.call();
  const json = JSON.parse(new TextDecoder().decode(view(wasm, JSON_BUFFER)));
  const result: Answer = json;
  if (json.hasBytes) {
    const output = view(wasm, BYTE_BUFFER);
    const fits = spare?.byteLength === output.length;
    result.bytes = new Uint8Array(fits ? spare : new ArrayBuffer(output.length));
    result.bytes.set(output);
  }
  if (json.hasSamples) result.samples = new Float32Array(view(wasm, SAMPLE_BUFFER).slice().buffer);
  result.ms = performance.now() - start;
  return result;
}

function panicMessage(): string {
  try {
    return instance ? new TextDecoder().decode(view(instance, PANIC_BUFFER)) : "";
  } catch {
    return "";
  }
}

function reply(message: FromWorker, transfer: ArrayBuffer[] = []): void {
  postMessage(message, { transfer });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    module = data.module;
    return;
  }
  try {
    instance ??= new WebAssembly.Instance(module).exports as unknown as Exports;
    const result = answer(instance, data.call, data.bytes, data.spare);
    reply(result, result.bytes ? [result.bytes.buffer] : []);
  } catch (cause) {
    reply({ trap: panicMessage() || String(cause) });
  }
};
