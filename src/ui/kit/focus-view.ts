export const VIEW_ID = 'view';

/** Moves the focus to the view, once the changes made so far have been rendered. */
export function focusView(): void {
  queueMicrotask(() =>
    document.querySelector<HTMLElement>(`#${VIEW_ID} :is([role=tree], [role=grid], .profile, .chart-plot)`)?.focus(),
  );
}

/** Gives a view the keyboard as it appears, unless the user is in the middle of something else. */
export function focusIfIdle(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus({ preventScroll: true });
}
