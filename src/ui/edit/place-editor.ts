const MARGIN = 4;
/** The editor's padding, so that its field lies where the value is. */
const INSET = { x: 9, y: 10 };

/** The value that has the keyboard, in a tree or a grid; or else the control that was used. */
function anchorOf(opener: Element | null): DOMRect {
  const active = document.getElementById(opener?.getAttribute('aria-activedescendant') ?? '');
  const element = active?.querySelector('.tree-value') ?? active ?? opener;
  return element && element !== document.body
    ? element.getBoundingClientRect()
    : new DOMRect(innerWidth / 3, innerHeight / 4);
}

/** Shows a panel over the node that `opener` is on, and keeps it inside the window, until the returned function is called. */
export function placeEditor(panel: HTMLDialogElement, opener: Element | null): () => void {
  const anchor = anchorOf(opener);
  function place(): void {
    const { width, height } = panel.getBoundingClientRect();
    // A phone's keyboard covers part of the window.
    const bottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    panel.style.left = `${Math.max(MARGIN, Math.min(anchor.left - INSET.x, innerWidth - width - MARGIN))}px`;
    panel.style.top = `${Math.max(MARGIN, Math.min(anchor.top - INSET.y, bottom - height - MARGIN))}px`;
  }
  // On a phone the inspector is a modal sheet, beside which nothing but another can be used.
  if (document.querySelector(':modal')) panel.showModal();
  else panel.showPopover();
  place();
  const observer = new ResizeObserver(place);
  observer.observe(panel);
  visualViewport?.addEventListener('resize', place);
  return () => {
    panel.close();
    observer.disconnect();
    visualViewport?.removeEventListener('resize', place);
  };
}
