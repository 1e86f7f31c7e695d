/** The entry of a worker: it answers each message with the result of a task. */
import { TASKS, type Tasks } from "./tasks.ts";

addEventListener("message", ({ data: [name, args] }: MessageEvent<[keyof Tasks, unknown[]]>) => {
  try {
    postMessage({ result: Reflect.apply(TASKS[name], undefined, args) });
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
});
