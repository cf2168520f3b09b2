import { expect, test, vi } from 'vitest';
import { DocumentLife } from './document-life.ts';

const indexed = () => ({ is: 'indexed', edition: '', document: { close: vi.fn() } });

/** Begins a load that ends when the test says so. */
function begin(life) {
  const held = {};
  const ended = life.load((load) => new Promise((resolve, fail) => Object.assign(held, load, { resolve, fail })));
  return { ...held, ended };
}

test.each([
  ['another load has begun', begin, 'opening'],
  ['it was closed', (life) => life.close(), 'closed'],
  ['another tab removed it', (life) => life.close({ tone: 'error', text: 'Removed.' }), 'removed'],
])('a document that comes after %s is closed and never shown', async (_, interrupt, phase) => {
  const life = new DocumentLife({ id: 'a' });
  const late = begin(life);
  interrupt(life);
  const event = indexed();
  late.send(event);
  late.resolve();
  await late.ended;
  expect(life.phase.is).toBe(phase);
  expect(life.phase.document).toBeUndefined();
  expect(event.document.close).toHaveBeenCalledOnce();
});

test('a reload that fails leaves the earlier version open, and one that works closes it', async () => {
  const life = new DocumentLife({ id: 'a' });
  const [first, second] = [indexed(), indexed()];
  begin(life).send(first);

  const failing = begin(life);
  failing.fail(new Error('The disk is gone.'));
  await failing.ended;
  expect(life.state.value).toMatchObject({ phase: { is: 'ready' }, message: { text: 'The disk is gone.' } });
  expect(life.phase.document).toBe(first.document);
  expect(first.document.close).not.toHaveBeenCalled();

  begin(life).send(second);
  expect(first.document.close).toHaveBeenCalledOnce();
  expect(life.phase.document).toBe(second.document);
  expect(life.state.value.message).toBeUndefined();
});
