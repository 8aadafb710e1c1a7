type Child = Node | string | undefined | false;

/** Makes an element. Strings become text, never markup. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function button(label: string, content: Child, onClick: () => void): HTMLButtonElement {
  const element = h(
    "button",
    { type: "button", ...(content !== label && { "aria-label": label, title: label }) },
    content,
  );
  element.addEventListener("click", onClick);
  return element;
}

/** Writes only what differs, so that a screen reader does not announce it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
