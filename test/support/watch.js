import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { atEnd } from './cleanUp';

/** Starts Node in a project, and collects what it prints. */
export function start(project, args, env = {}, node = process.execPath) {
  const child = spawn(node, args, {
    cwd: project.root,
    // Metro does not watch when it believes that it runs in CI.
    env: { ...process.env, NODE_ENV: undefined, CI: undefined, ...env },
    detached: true,
  });
  const exit = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  async function stop() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
    await exit;
  }
  atEnd(stop);
  return { stop, output: () => output, clear: () => (output = '') };
}

/** Retries an assertion until it holds. */
export async function eventually(assertion, seconds = 60) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** Watchers attach a moment after they report a build, and some compare times in whole steps. */
export function settle() {
  return sleep(700);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
