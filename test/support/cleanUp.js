const actions = [];

/** Runs `action` after the last test of the file. */
export function atEnd(action) {
  actions.push(action);
}

export async function cleanUp() {
  for (const action of actions.splice(0).reverse()) await action();
}
