// This entry has only types: see index.d.ts.
