/** Resolves once React has put the latest change of a store on the page, which it does in a microtask. */
export function afterRender(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
