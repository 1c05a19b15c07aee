import { type ChildProcess, execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { findProcess, isRunning, type RunningProcess } from '@waypost/cli/processes/identity';

import { BUNDLE_DIR, COMPILE_CACHE } from './gateway.ts';
import { descendantsOf } from './process-tree.ts';

const LAUNCHER = path.join(BUNDLE_DIR, '../scripts/waypost.js');

/** The `waypost` command as a user runs it, seen only from outside. */
export class UpProcess implements AsyncDisposable {
  readonly exited: Promise<number | null>;
  stdout = '';
  stderr = '';
  readonly #process: ChildProcess;
  #hasExited = false;

  static waypost(args: string[], env: NodeJS.ProcessEnv = {}): UpProcess {
    return new UpProcess(process.execPath, [LAUNCHER, ...args], {
      env: { NODE_COMPILE_CACHE: COMPILE_CACHE, ...env },
    });
  }

  constructor(file: string, args: string[], options: SpawnOptions) {
    // In a process group of its own, so that a test can signal the group as a terminal does.
    this.#process = spawn(file, args, { ...options, detached: true, stdio: 'pipe' });
    this.#process.stdout?.on('data', (chunk: Buffer) => (this.stdout += chunk.toString()));
    this.#process.stderr?.on('data', (chunk: Buffer) => (this.stderr += chunk.toString()));
    this.exited = new Promise((resolve) => {
      this.#process.on('close', (code) => {
        this.#hasExited = true;
        resolve(code);
      });
    });
  }

  get pid(): number {
    if (!this.#process.pid) throw new Error('The command could not be run');
    return this.#process.pid;
  }

  get url(): string | undefined {
    return /ready at (\S+)/.exec(this.stdout)?.[1];
  }

  get password(): string | undefined {
    return /Admin password: +(.+)/.exec(this.stdout)?.[1];
  }

  get key(): string | undefined {
    return /X-API-Key: (\w+)/.exec(this.stdout)?.[1];
  }

  async ready(): Promise<this> {
    while (!this.stdout.includes('Press Ctrl-C')) {
      if (this.#hasExited) throw new Error(`It exited before it was ready:\n${this.stderr}`);
      await sleep(50);
    }
    return this;
  }

  /** Makes the request that the printed curl line describes. The machine may have no curl. */
  async followCurlLine(): Promise<string> {
    const line = /^ +curl (.+)$/m.exec(this.stdout)?.[1];
    const words = execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' });
    const [url = '', ...args] = words.trimEnd().split('\n');
    const valuesOf = (flag: string) => args.filter((_value, index) => args[index - 1] === flag);

    const headers = valuesOf('-H').map((header) => header.split(': ') as [string, string]);
    const response = await fetch(url, { method: 'POST', headers, body: valuesOf('-d')[0] });
    return response.text();
  }

  /** Every process under this one, at any depth. */
  descendants(): RunningProcess[] {
    return descendantsOf(this.pid).flatMap((pid) => findProcess(pid) ?? []);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.#process.kill(signal);
    return this.exited;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }

  static stillRunning(processes: RunningProcess[]): string[] {
    return processes.filter(isRunning).map(({ command }) => command);
  }
}
