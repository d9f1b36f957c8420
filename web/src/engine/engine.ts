import type { Posted, Questions, Reply, Request } from "./protocol.ts";

/** How long work may hold up newer work, before its worker is stopped for it. Starting another is not free. */
const PATIENCE_MS = 500;

export interface Asking extends Partial<Omit<Request, "question">> {
  /** Says that the reply is no longer wanted. */
  signal?: AbortSignal;
  /** It goes before all others. What it interrupts is started again after it. */
  isUrgent?: boolean;
}

interface Job {
  request: Request;
  asking: Asking;
  resolve(reply: object): void;
  reject(cause: unknown): void;
}

/** Has a worker answer questions, one at a time. The worker holds nothing that the page could lose. */
export class Engine {
  readonly #module: WebAssembly.Module;
  readonly #scriptUrl: string;
  #worker: Worker | undefined;
  #waiting: Job[] = [];
  #running: Job | undefined;
  #isOverdue = false;
  #timer: number | undefined;

  constructor(module: WebAssembly.Module, workerScript: string) {
    this.#module = module;
    this.#scriptUrl = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
  }

  async ask<Kind extends keyof Questions>(kind: Kind, details: Questions[Kind][0], asking: Asking = {}): Promise<Reply<Kind>> {
    const { specs = [], files = [], readAs, signal, isUrgent } = asking;
    signal?.throwIfAborted();
    const plainFiles = files.map(({ name, bytes }) => ({ name, bytes }));
    const request = { question: { [kind]: details }, specs, files: plainFiles, readAs };
    const reply = await new Promise<object>((resolve, reject) => {
      const job = { request, asking, resolve, reject };
      if (isUrgent) this.#waiting.unshift(job);
      else this.#waiting.push(job);
      signal?.addEventListener("abort", () => {
        reject(signal.reason);
        this.#advanceSoon();
      });
      this.#advance();
    });
    signal?.throwIfAborted();
    return reply as Reply<Kind>;
  }

  /** Those who wait for a reply first get to drop the questions that it makes pointless. */
  #advanceSoon(): void {
    setTimeout(() => this.#advance());
  }

  #advance(): void {
    this.#waiting = this.#waiting.filter((job) => !job.asking.signal?.aborted);
    if (this.#running && this.#isOverdue) this.#interrupt(this.#running);
    if (this.#running) return;
    this.#running = this.#waiting.shift();
    if (this.#running) this.#start(this.#running);
  }

  #interrupt(job: Job): void {
    const isWanted = !job.asking.signal?.aborted;
    const mustYield = !job.asking.isUrgent && this.#waiting.at(0)?.asking.isUrgent;
    if (isWanted && !mustYield) return;
    this.#stopWorker();
    this.#running = undefined;
    if (isWanted) this.#waiting.splice(1, 0, job);
  }

  #start(job: Job): void {
    this.#isOverdue = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#isOverdue = true;
      this.#advance();
    }, PATIENCE_MS);
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage(job.request, []);
  }

  #finish(worker: Worker, posted: Posted): void {
    const job = this.#running;
    if (worker !== this.#worker || !job) return;
    this.#running = undefined;
    clearTimeout(this.#timer);
    if ("reply" in posted) {
      job.resolve(posted.reply);
    } else {
      if (posted.isTrapped) this.#stopWorker();
      job.reject(new Error(posted.failure));
    }
    this.#advanceSoon();
  }

  #startWorker(): Worker {
    const worker = new Worker(this.#scriptUrl);
    worker.addEventListener("message", ({ data }: MessageEvent<Posted>) => this.#finish(worker, data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#finish(worker, { failure: `kartspec had to stop: ${event.message}`, isTrapped: true });
    });
    worker.postMessage(this.#module, []);
    return worker;
  }

  #stopWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
