// Node runs this on its loader thread, for every import made after an outside plugin is asked for.
import type { ResolveHook } from 'node:module';
import { FROM_CONFIG } from './specifier';

export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  // A plugin must share the host's classes, whichever copy of Trama it was built against, and wherever it lies.
  if (specifier === 'trama/plugin')
    return { url: new URL('plugin.js', import.meta.url).href, shortCircuit: true };
  if (!specifier.startsWith(FROM_CONFIG)) return nextResolve(specifier, context);
  const [entry, parentURL] = JSON.parse(decodeURIComponent(specifier.slice(FROM_CONFIG.length))) as string[];
  return nextResolve(entry, { ...context, parentURL });
};
