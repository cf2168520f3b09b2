import { createApp } from '../app/app.ts';
import { installApp } from '../app/instance.ts';
import { startServices } from './browser/browser-services.ts';
import { showApp } from './layout/layout.tsx';
import './styles/base.css';

// In a browser that is too old, a message has taken this element's place.
const root = document.getElementById('app');
if (root) {
  installApp(createApp(startServices()));
  showApp(root);
}
