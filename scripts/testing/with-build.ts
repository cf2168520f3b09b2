import { execSync } from 'node:child_process';

/** Global set-up for tests that run what is in dist/. */
export default function withBuild(): void {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
