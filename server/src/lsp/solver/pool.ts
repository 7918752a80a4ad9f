import type { Tasks } from "./tasks";
import { Thread } from "../../host/thread";

const MOST_BUSY = 3;
const MOST_IDLE = 2;
/** Work that is no longer wanted gets this long to end by itself, which keeps its thread warm. */
const GRACE_MS = 250;

type Solver = Thread<Tasks>;

const newSolver = (): Solver => new Thread("solver.js");

export interface RunOptions<Value> {
  readonly signal?: AbortSignal;
  readonly onStage?: (stage: string) => void;
  /** Whether the caller keeps the thread, until it calls `release`. */
  readonly keeps?: (value: Value) => boolean;
}

/** Warm threads. A task never waits behind a long one while there is room for another thread. */
export class Pool {
  private readonly idle = [newSolver()];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  /** Undefined once the signal has aborted it. */
  async run<Task extends keyof Tasks>(
    task: Task,
    args: Parameters<Tasks[Task]>,
    { signal, onStage, keeps }: RunOptions<ReturnType<Tasks[Task]>> = {},
  ): Promise<{ value: ReturnType<Tasks[Task]>; thread: Solver } | undefined> {
    if (this.busy < MOST_BUSY) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const thread = this.idle.pop() ?? newSolver();
    let timer: NodeJS.Timeout | undefined;
    const abandon = () => (timer = setTimeout(() => thread.end(), GRACE_MS));
    signal?.addEventListener("abort", abandon);
    let kept = false;
    try {
      if (signal?.aborted) return undefined;
      const value = await thread.run(task, args, onStage);
      if (signal?.aborted) return undefined;
      kept = keeps?.(value) ?? false;
      return { value, thread };
    } catch (error) {
      if (signal?.aborted) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abandon);
      if (!kept) this.release(thread);
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  /** A thread still answers what it was asked before it is ended or used again. */
  release(thread: Solver): void {
    if (!thread.alive) return;
    const emptied = thread.run("forget", []).catch(() => undefined);
    if (this.idle.length < MOST_IDLE) this.idle.push(thread);
    else void emptied.then(() => thread.end());
  }
}
