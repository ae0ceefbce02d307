// Before graphql-js loads: in any other mode it checks every type for a second copy of itself, which slows each field.
process.env.NODE_ENV ??= 'production';
const { runProgram } = await import('./program');

// `trama query … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

// Workers need the bundle. Run from source, everything stays on this thread.
const isBundled = import.meta.url.endsWith('.js');

process.exitCode = await runProgram(process.argv.slice(2), {
  environment: process.env,
  stdout: process.stdout,
  stderr: process.stderr,
  workerFile: isBundled ? new URL('worker.js', import.meta.url) : undefined,
  assets: new URL(isBundled ? '.' : '../../../dist/', import.meta.url),
});
