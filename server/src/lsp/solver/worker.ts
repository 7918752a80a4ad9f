import { parentPort } from "node:worker_threads";
import { post } from "./port";
import { TASKS, type Tasks } from "./tasks";

parentPort?.on("message", ({ task, args }: { task: keyof Tasks; args: unknown[] }) => {
  try {
    post({ value: Reflect.apply(TASKS[task], undefined, args) });
  } catch (error) {
    post({ error: error instanceof Error ? (error.stack ?? error.message) : String(error) });
  }
});
