import { GitCompareArrows } from 'lucide-preact';
import { previousOf, type Request, showComparison } from '../../app/compare/request.ts';
import { app } from '../../app/instance.ts';
import { Button } from '../kit/button.tsx';

/** Without `old`, the comparison asks for it. */
export function startComparing(request: Request): void {
  app.query.editSearch('');
  showComparison(app.navigation, request);
}

export const showWhatChanged = (id: string) => startComparing({ old: previousOf(id), new: id });

export function WhatChanged({ id }: { id: string }) {
  return (
    <Button variant="quiet" icon={GitCompareArrows} onClick={() => showWhatChanged(id)}>
      What changed
    </Button>
  );
}
