// The virtual environment that holds the Python SDKs. Only the tests that need it pay for it.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);

const VENV = path.resolve(import.meta.dirname, '../../../node_modules/.cache/interop-venv');
const REQUIREMENTS = path.join(import.meta.dirname, 'requirements.txt');
const INSTALLED = path.join(VENV, 'requirements.txt');

export const INSTALL_TIMEOUT_MS = 600_000;
export const PYTHON = path.join(VENV, 'bin/python');

/** Installs the pinned packages, unless they are there already. */
export async function installPythonPackages(): Promise<void> {
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  const isUsable = existsSync(PYTHON) && existsSync(INSTALLED);
  if (isUsable && readFileSync(INSTALLED, 'utf8') === wanted) return;

  await run(await findPython(), ['-m', 'venv', '--clear', VENV]);
  // Most of their modules are never imported, and the rest are compiled when they are.
  const flags = ['--quiet', '--no-compile', '--requirement', REQUIREMENTS];
  await run(PYTHON, ['-m', 'pip', 'install', ...flags]);
  // Written last, so an install that was interrupted starts again.
  writeFileSync(INSTALLED, wanted);
}

/** Runs Ruff on this folder. Returns its complaints, if it has any. */
export async function ruff(...args: string[]): Promise<string | undefined> {
  try {
    await run(PYTHON, ['-m', 'ruff', ...args, '--no-cache'], { cwd: import.meta.dirname });
    return undefined;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    return `${message}\n${stdout}`;
  }
}

async function findPython(): Promise<string> {
  const command = process.env.PYTHON ?? 'python3';
  try {
    await run(command, ['-c', 'import ensurepip, sys; assert sys.version_info >= (3, 11)']);
    return command;
  } catch (cause) {
    const message =
      `These tests need Python 3.11 or newer with its venv module, and ${command} is missing or ` +
      'is not that. Install it, or set PYTHON to its path.';
    throw new Error(message, { cause });
  }
}
