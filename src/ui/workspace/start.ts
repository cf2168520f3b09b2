import { applySettings } from '../settings/apply-settings.ts';
import { keepSavingDrafts } from './note-drafts.ts';
import { announceTab, followLinkedTabs } from './tabs.ts';

/** Call this once, before the first render. */
export function startWorkspace(): void {
  applySettings();
  announceTab();
  keepSavingDrafts();
  void followLinkedTabs();
}
