// What is kept across a reload. Each spec has a key of its own, so that two tabs do not overwrite each other's.

const PREFIX = "kartspec:";

/** Everything whose key starts with `start`, by the rest of its key. A browser that forbids storage has nothing. */
export function recallAll(start: string): Map<string, string> {
  try {
    const entries = Object.entries<string>(localStorage).filter(([key]) => key.startsWith(PREFIX + start));
    return new Map(entries.map(([key, value]) => [key.slice(PREFIX.length + start.length), value]));
  } catch {
    return new Map();
  }
}

export function recall(key: string): string | undefined {
  return recallAll(key).get("");
}

/** Keeps a value, or forgets it, and tells whether the browser allowed that. */
export function keep(key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

/** Calls back when another tab keeps or forgets something whose key starts with `start`. */
export function watch(start: string, onChange: (rest: string, value: string | undefined) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(PREFIX + start)) onChange(key.slice(PREFIX.length + start.length), newValue ?? undefined);
  });
}
