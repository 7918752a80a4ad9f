import { parentPort } from "node:worker_threads";

export type TaskTable = Record<string, (...args: never[]) => unknown>;

/** Each task is answered once, in order, with a value or an error. Stages may come before the answer. */
export type FromThread = { stage: string } | { value: unknown } | { error: string };

const post = (message: FromThread): void => parentPort?.postMessage(message);

export const announce = (stage: string): void => post({ stage });

/** The other end of a `Thread`. */
export function serveTasks(tasks: TaskTable): void {
  parentPort?.on("message", ({ task, args }: { task: string; args: unknown[] }) => {
    try {
      post({ value: Reflect.apply(tasks[task], undefined, args) });
    } catch (error) {
      post({ error: error instanceof Error ? (error.stack ?? error.message) : String(error) });
    }
  });
}
