// Installs from the lockfile if a package is missing. It is plain JavaScript, as ts-node may be that package.
import { spawnSync } from 'node:child_process';

const statusOf = (command, stdio) => spawnSync(command, { shell: true, stdio }).status ?? 1;

if (statusOf('npm ls', 'ignore') !== 0) process.exitCode = statusOf('npm ci', 'inherit');
