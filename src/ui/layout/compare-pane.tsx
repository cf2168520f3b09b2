import { app } from '../../app/instance.ts';
import { CompareView } from '../compare/compare-view.tsx';
import { Value } from '../inspector/value.tsx';
import '../inspector/inspector.css';

/** The comparison shows a whole value as the inspector does. */
export function ComparePane() {
  const session = app.comparisons.session.value;
  return session ? <CompareView session={session} Value={Value} /> : null;
}
