export { copied, fromMock, lazy, lazyWithoutSource, sparse, sparseWithoutSource } from './lazy.js';
export { linkOnFirstUse as linkFile } from './linkOnFirstUse.js';
