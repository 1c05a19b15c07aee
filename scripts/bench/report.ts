/** Prints a figure with its target, and makes the benchmark fail if that is missed. */
export function report(figure: string, target: string, isMet: boolean): void {
  console.log(`${figure}; ${target}: ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
}
