// Where the HTML parser stands relative to an element. No browser reports that it has met an end tag.

/** The first node after the element and all that it holds. */
export function nodeAfter(node: Node): Node | null {
  return node.nextSibling ?? (node.parentNode && nodeAfter(node.parentNode));
}

/** Whether the parser may still add to the element. */
export function isArriving(element: Element): boolean {
  return document.readyState === "loading" && element.isConnected && !nodeAfter(element);
}

/** Resolves once the parser is past the element, which may be long before the page ends. */
export async function arrival(element: Element): Promise<void> {
  if (!isArriving(element)) return;
  await new Promise<void>((resolve) => {
    const check = (): void => {
      if (isArriving(element)) return;
      watcher.disconnect();
      document.removeEventListener("readystatechange", check);
      resolve();
    };
    const watcher = new MutationObserver(check);
    watcher.observe(document, { childList: true, subtree: true });
    document.addEventListener("readystatechange", check);
  });
}
