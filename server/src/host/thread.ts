import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { FromThread, TaskTable } from "./port";

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
  onStage?: (stage: string) => void;
}

/** One worker thread, which does its tasks in turn. */
export class Thread<Tasks extends TaskTable> {
  private ended: Error | undefined;
  private readonly pending: Pending[] = [];
  private readonly worker: Worker;

  /** `script` is a bundle beside this one that calls `serveTasks`. */
  constructor(script: string) {
    // Its standard output is kept apart, since the server's own carries the protocol.
    this.worker = new Worker(join(__dirname, script), { stdout: true });
    this.worker.on("message", (message: FromThread) => {
      if ("stage" in message) this.pending[0]?.onStage?.(message.stage);
      else if ("value" in message) this.pending.shift()?.resolve(message.value);
      else this.pending.shift()?.reject(new Error(message.error));
    });
    this.worker.on("error", (error) => this.end(error));
  }

  get alive(): boolean {
    return !this.ended;
  }

  run<Task extends keyof Tasks>(task: Task, args: Parameters<Tasks[Task]>, onStage?: (stage: string) => void) {
    return new Promise<ReturnType<Tasks[Task]>>((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      this.worker.postMessage({ task, args });
      this.pending.push({ resolve, reject, onStage });
    });
  }

  /** A solve never yields, so ending its thread is the only way to stop it. */
  end(reason = new Error("The solver was stopped.")): void {
    this.ended ??= reason;
    for (const { reject } of this.pending.splice(0)) reject(reason);
    void this.worker.terminate();
  }
}
