export { panelMethod } from './panel.method';
