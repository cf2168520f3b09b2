import './styles/base.css';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { visible } from '../common/visible-text.ts';
import { current } from './documents/current.ts';
import { startDocuments } from './documents/start.ts';
import { App } from './shell/app.tsx';
import { followRecords } from './shell/records.ts';
import { rehearseWhenIdle } from './shell/rehearse.tsx';
import { followSelectedPath } from './shell/selection.ts';
import { openLinkedSample } from './welcome/open-sample.ts';
import { startWorkspace } from './workspace/start.ts';

function start(root: HTMLElement): void {
  startWorkspace();
  openLinkedSample();
  startDocuments();
  followSelectedPath();
  followRecords();
  effect(() => {
    document.title = current.value ? `${visible(current.value.name)} · Lode` : 'Lode';
  });
  render(<App />, root);
  rehearseWhenIdle();
}

// In a browser that is too old, a message has taken this element's place.
const root = document.getElementById('app');
if (root) start(root);
