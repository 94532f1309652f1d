export { lazy, lazyWithoutSource } from './lazy.js';
export { linkFile } from './linkFile.js';
