/** How many processors the process may use. Node 20 counts those that it may run on, and overlooks a container's quota. */
import { contentsOf } from "./descriptors.ts";
import { load } from "./modules.ts";

const textOf = (path: string): string => contentsOf(path)?.toString("latin1") ?? "";

/** The least quota, in processors, of the control groups that the process is in and of those above them. */
export function quotaOf(read: (path: string) => string): number {
  let least = Infinity;
  for (const [, controllers, path] of read("/proc/self/cgroup").matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== "" && !controllers.split(",").includes("cpu")) continue;
    const steps = path.split("/");
    for (let depth = steps.length; depth > 0; depth--) {
      const directory = `/sys/fs/cgroup/${controllers}${steps.slice(0, depth).join("/")}`;
      const [quota, period] =
        controllers === ""
          ? read(`${directory}/cpu.max`).split(" ")
          : [read(`${directory}/cpu.cfs_quota_us`), read(`${directory}/cpu.cfs_period_us`)];
      if (Number(quota) > 0) least = Math.min(least, Number(quota) / Number(period) || Infinity);
    }
  }
  return least;
}

export function usableProcessors(): number {
  return Math.max(1, Math.min(load("node:os").availableParallelism(), Math.floor(quotaOf(textOf))));
}
