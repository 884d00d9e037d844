// The part of the address after #, which is a list of keys and values: `#tape=queens&run`. Each part
// of the page follows the keys that concern it.

export type FragmentHandler = (value: string, fragment: URLSearchParams) => void;

const read = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

export class Fragment {
  private readonly handlers = new Map<string, FragmentHandler>();

  constructor() {
    window.addEventListener("hashchange", () => this.follow());
  }

  /** Whether the address asked for anything when the page was opened. */
  readonly wasGiven = location.hash.length > 1;

  /** The handler is called when the page opens with the key, and when the user goes to such an address. */
  on(key: string, handler: FragmentHandler): void {
    this.handlers.set(key, handler);
  }

  /** Calls the handlers of the keys that are there, in the order in which they were added. */
  follow(): void {
    const fragment = read();
    for (const [key, handler] of this.handlers) {
      const value = fragment.get(key);
      if (value !== null) handler(value, fragment);
    }
  }

  has(key: string): boolean {
    return read().has(key);
  }

  /** Makes this key the whole fragment. No handler is called. */
  set(key: string, value: string): void {
    const hash = `#${key}=${encodeURIComponent(value)}`;
    // This is called at each edit, and a browser refuses too many changes of the address in a row.
    if (location.hash !== hash) history.replaceState(null, "", hash);
  }

  /** Empties the fragment if it has this key. */
  clear(key: string): void {
    if (this.has(key)) history.replaceState(null, "", location.href.replace(/#.*/s, ""));
  }
}
