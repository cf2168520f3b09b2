import { execSync } from 'node:child_process';

/** Global set-up for tests that import the engine's source. */
export default function withKernel(): void {
  execSync('npm run --silent kernel', { stdio: 'inherit' });
}
