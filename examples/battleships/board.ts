import { type Fleet, SIDE } from './fleet.ts';
import type { Player } from './rules.ts';

/** Fills the element with cells, and gives the function that shows shots and ships on them. */
export function createBoard(element: HTMLElement, onPick?: (cell: number) => void) {
  const buttons = Array.from({ length: SIDE ** 2 }, (_, cell) => {
    const button = element.appendChild(document.createElement('button'));
    button.addEventListener('click', () => onPick?.(cell));
    return button;
  });

  return (shots: Player['shots'] = {}, fleet: Fleet = []) => {
    for (const [cell, button] of buttons.entries()) {
      const name = String.fromCharCode(65 + (cell % SIDE)) + (1 + Math.floor(cell / SIDE));
      const marks = [fleet.flat().includes(cell) && 'ship', shots[cell]].filter(Boolean);
      button.className = marks.join(' ');
      button.title = [name, ...marks].join(', ');
    }
  };
}
