import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** The resident memory of a process and all below it, in MB. Reads /proc, so it is 0 off Linux. */
function treeMemory(id) {
  try {
    const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${id}/task`).flatMap(
      (task) => readFileSync(`/proc/${id}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + treeMemory(child), kilobytes / 1024);
  } catch {
    return 0; // It has just ended.
  }
}

/** Runs a Node script as a whole process. Gives its wall time in seconds, and the peak memory of its process tree in MB. */
export function measure(args, cwd) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(process.execPath, args, {
      cwd,
      stdio: ['ignore', 'ignore', 'pipe'],
      env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' },
    });
    let [megabytes, errors] = [0, ''];
    const sampler = setInterval(() => (megabytes = Math.max(megabytes, treeMemory(child.pid))), 50);
    child.stderr.on('data', (text) => (errors = (errors + text).slice(-4000)));
    child.on('close', (status) => {
      clearInterval(sampler);
      if (status === 0) resolve({ seconds: (performance.now() - start) / 1000, megabytes });
      else reject(new Error(`${args.join(' ')} failed:\n${errors}`));
    });
  });
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}
