import { signal } from '@preact/signals';
import { expect, test } from 'vitest';
import { Scroller } from './scroller.ts';

test.each([100, 100_000_000])(
  'of %i rows, it keeps to the end until it is moved away, and again once it is back',
  (rows) => {
    const count = signal(rows);
    const scroller = new Scroller(count, { rowHeight: 10, width: 100, height: 100 });
    const scrollBy = (pixels) =>
      scroller.follow(scroller.commit() + pixels, { distance: Math.abs(pixels), isGesture: true });
    const rowsBelowAfterGrowth = () => {
      count.value += 5;
      return count.value - 10 - scroller.top;
    };
    expect(rowsBelowAfterGrowth()).toBe(rows - 5);
    scroller.stick('on');
    expect(rowsBelowAfterGrowth()).toBe(0);
    scrollBy(-30);
    expect(rowsBelowAfterGrowth()).toBe(8);
    scrollBy(80);
    expect(rowsBelowAfterGrowth()).toBe(0);
    scroller.commit();
    scroller.stick('off');
    expect(rowsBelowAfterGrowth()).toBe(5);
    scroller.scrollTo(0);
    scroller.stick('on');
    expect(scroller.top).toBe(0);
    scroller.stick('asked');
    expect(rowsBelowAfterGrowth()).toBe(0);
  },
);

test('a row that was shown stays in view when the view shrinks, unless the user has scrolled since', () => {
  const scroller = new Scroller(signal(1000), { rowHeight: 10, width: 100, height: 200 });
  scroller.show(15);
  scroller.resize(100);
  expect(scroller.top).toBe(6);
  scroller.follow(0, { distance: 60, isGesture: true });
  scroller.resize(50);
  expect(scroller.top).toBe(0);
});
