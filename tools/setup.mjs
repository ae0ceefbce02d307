// Brings a checkout up to date: installs when the lock file has changed, then builds what has changed.
// Plain JavaScript with no imports from npm, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const stamp = join(root, 'node_modules', '.trama-lock-hash');
const lockHash = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

/**
 * Runs a fixed command line, and shows its output only if it fails.
 * @param {string} command
 */
function run(command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd: root, shell: true, encoding: 'utf8' });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n"${command}" failed.`);
  process.exit(status ?? 1);
}

// The `prepare` script passes --stamp: npm has just installed, and it need not be done twice.
if (process.argv.includes('--stamp')) {
  writeFileSync(stamp, lockHash);
} else {
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockHash) {
    console.error('Installing dependencies…');
    run('npm ci --include=dev --ignore-scripts');
    writeFileSync(stamp, lockHash);
  }
  if (!existsSync(join(root, 'dist', 'cli.js'))) console.error('Building…');
  run('npx --no-install nx run tools:build');
}
