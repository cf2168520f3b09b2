export function Marked({ text }: { text: string; part: 'key' | 'value' | 'preview' }) {
  return <>{text}</>;
}
