export { lazy, lazyWithoutSource } from './lazy.js';
export { linkOnFirstUse as linkFile } from './linkOnFirstUse.js';
