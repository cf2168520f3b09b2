import { applySettings } from '../settings/apply-settings.ts';
import { guardDrafts } from './note-drafts.ts';
import { announceTab, followLinkedTabs } from './tabs.ts';

/** Call this once, before the first render. */
export function startWorkspace(): void {
  applySettings();
  announceTab();
  guardDrafts();
  void followLinkedTabs();
}
