/** What the thread of spawner.ts runs. `npm run generate` bundles it into a string, which no user's bundler rewrites. */
import { workerData } from "node:worker_threads";
import { serve } from "./spawner-thread.ts";
import { passGate } from "./threads.ts";

passGate(workerData.gate);
void serve(workerData.port, workerData.shared);
