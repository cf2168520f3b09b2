export function SaveDialog(_: { onClose(): void }) {
  return null;
}
