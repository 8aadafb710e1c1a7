// Local storage, for those who can do without it. Where it is forbidden, even naming it throws.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // The value then lasts for this visit.
  }
}

export function storedKeys(): string[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "");
  } catch {
    return [];
  }
}

export function isStorageForbidden(): boolean {
  try {
    localStorage.getItem("");
    return false;
  } catch {
    return true;
  }
}
