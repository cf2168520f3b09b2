// First, as layers of CSS rank in the order that they appear.
import './styles/base.css';
import { createApp } from '../app/app.ts';
import { installApp } from '../app/instance.ts';
import { startServices } from './browser/browser-services.ts';
import { showApp } from './layout/layout.tsx';

// In a browser that is too old, a message has taken this element's place.
const root = document.getElementById('app');
if (root) {
  installApp(createApp(startServices()));
  showApp(root);
}
