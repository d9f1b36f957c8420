// Runs the WebAssembly module. Its first message is the module, and each later one a request.

import type { Posted, Request } from "./protocol.ts";

/** The exports of rust/lib.rs. */
interface Exports extends WebAssembly.Exports {
  memory: WebAssembly.Memory;
  input(size: number): number;
  answer(jsonSize: number): void;
  output(): number;
}

function writeInput(module: Exports, request: Request): number {
  const files = request.files.map(({ name, bytes }) => ({ name, size: bytes.length }));
  const json = new TextEncoder().encode(JSON.stringify({ ...request, files }, wellFormed));
  const parts = [json, ...request.files.map(({ bytes }) => bytes)];
  let address = module.input(parts.reduce((size, part) => size + part.length, 0)) >>> 0;
  for (const part of parts) {
    new Uint8Array(module.memory.buffer).set(part, address);
    address += part.length;
  }
  return json.length;
}

/** Half of a surrogate pair has no place in Rust's strings. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

function readOutput(module: Exports) {
  const address = module.output() >>> 0;
  const { buffer } = module.memory;
  const sizes = new DataView(buffer, address, 8);
  const jsonStart = address + sizes.byteLength;
  const bytesStart = jsonStart + sizes.getUint32(0, true);
  const json: { failure?: string } = JSON.parse(new TextDecoder().decode(buffer.slice(jsonStart, bytesStart)));
  return { json, bytes: new Uint8Array(buffer.slice(bytesStart, bytesStart + sizes.getUint32(4, true))) };
}

function post(message: Posted, ...transfer: Transferable[]): void {
  postMessage(message, { transfer });
}

function answer(module: Exports, request: Request): void {
  const jsonSize = writeInput(module, request);
  try {
    module.answer(jsonSize);
  } catch {
    post({ failure: `kartspec had to stop: ${readOutput(module).json.failure}`, isTrapped: true });
    return;
  }
  const { json, bytes } = readOutput(module);
  if (json.failure === undefined) post({ reply: { ...json, bytes } }, bytes.buffer);
  else post({ failure: json.failure, isTrapped: false });
}

function start({ data: compiled }: MessageEvent<WebAssembly.Module>): void {
  const module = new WebAssembly.Instance(compiled).exports as Exports;
  addEventListener("message", ({ data: request }: MessageEvent<Request>) => answer(module, request));
}

addEventListener("message", start, { once: true });
