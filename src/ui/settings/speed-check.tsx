import { Gauge } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { measureSpeed, type Timing, workerCounts } from '../../app/settings/measure-speed.ts';
import { formatBytes, formatCount, formatDuration } from '../../common/format.ts';
import { Button } from '../kit/button.tsx';
import { useAsync } from '../kit/use-async.ts';

export function SpeedCheck({ mostWorkers }: { mostWorkers: number }) {
  // Zero while no check is wanted. Any change cancels the check that is running.
  const [round, setRound] = useState(0);
  const counts = workerCounts(mostWorkers);
  const {
    value: timings = [],
    error,
    pending,
  } = useAsync<Timing[]>(
    async (signal, report) => {
      const done: Timing[] = [];
      if (round === 0) return done;
      for await (const timing of measureSpeed(app, counts, signal)) {
        done.push(timing);
        report([...done]);
      }
      return done;
    },
    [round],
  );
  const running = round > 0 && pending;

  return (
    <div class="field">
      <div class="cluster">
        <Button icon={Gauge} onClick={() => setRound(running ? 0 : round + 1)}>
          {running ? 'Stop' : 'Speed check'}
        </Button>
      </div>
      {round > 0 && <SpeedChart counts={counts} timings={timings} />}
      <p class="field-note" role={error ? 'alert' : 'status'}>
        {error ?? (running ? 'Indexing…' : verdict(timings))}
      </p>
    </div>
  );
}

function verdict(timings: Timing[]): string {
  const [best] = timings.toSorted((a, b) => a.ms - b.ms);
  if (!best) return 'Indexes a generated document with each number of workers.';
  const speed = formatBytes((best.bytes / best.ms) * 1000);
  return `Fastest with ${formatCount(best.workers, 'worker')}: ${formatBytes(best.bytes)} at ${speed}/s.`;
}

function SpeedChart({ counts, timings }: { counts: number[]; timings: Timing[] }) {
  const slowest = Math.max(...timings.map(({ ms }) => ms));
  return (
    <table class="speed-chart" aria-label="Time to index">
      <tbody>
        {counts.map((workers) => {
          const ms = timings.find((timing) => timing.workers === workers)?.ms;
          return (
            <tr key={workers}>
              <th scope="row">{formatCount(workers, 'worker')}</th>
              <td>
                <div style={{ width: `${ms ? (ms / slowest) * 100 : 0}%` }} />
              </td>
              <td>{ms ? formatDuration(ms) : '…'}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
