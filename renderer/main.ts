import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { collection } from './collection/collection.svelte';
import { ignoreStraySecondClick } from './shell/double-click';
import { datasets } from './state/datasets.svelte';
import { runs } from './state/runs.svelte';
import { session } from './state/session.svelte';
import { sweeping } from './state/sweep.svelte';

// Charts draw their text once, so the font must be there first.
await document.fonts.load('12px "Inter Variable"');
await Promise.all([session.attach(), datasets.attach(), runs.attach(), sweeping.attach()]);
void collection.refresh();
addEventListener('click', ignoreStraySecondClick, { capture: true });
mount(App, { target: document.body });
