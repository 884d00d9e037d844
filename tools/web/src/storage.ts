// The browser's local storage, which every tab of the page shares. A browser may forbid it or have
// no room in it, and it may hold anything, so nothing here throws and what is read must be checked.

const prefix = "rc4000/";

function attempt<Result>(action: () => Result): Result | null {
  try {
    return action();
  } catch {
    return null;
  }
}

export function readStored(key: string): string | null {
  return attempt(() => localStorage.getItem(prefix + key));
}

/** Null if there is nothing, or if it is not JSON. */
export function readStoredJson(key: string): unknown {
  return attempt((): unknown => JSON.parse(readStored(key) ?? "null"));
}

/** False if the browser would not take it. */
export function store(key: string, text: string): boolean {
  attempt(() => localStorage.setItem(prefix + key, text));
  return readStored(key) === text;
}

export function removeStored(key: string): void {
  attempt(() => localStorage.removeItem(prefix + key));
}

export function storedKeys(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

/** The listener hears of the changes that other tabs make. */
export function onStoredElsewhere(listener: () => void): void {
  window.addEventListener("storage", listener);
}
