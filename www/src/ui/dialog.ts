import { button, h } from "./dom.js";
import { icon } from "./icons.js";

/** Shows a modal dialog, and removes it when it closes. */
export function openDialog(title: string, ...content: readonly Node[]): HTMLDialogElement {
  const close = button("Close", icon("close"), () => dialog.close());
  const dialog = h("dialog", { "aria-label": title }, h("header", {}, h("h2", {}, title), close), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target, offsetX, offsetY }) => {
    const isOutside = offsetX < 0 || offsetY < 0 || offsetX > dialog.offsetWidth || offsetY > dialog.offsetHeight;
    if (target === dialog && isOutside) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Read-only text with a button that copies it. */
export function copyable(label: string, text: string): HTMLElement {
  const field = h("textarea", { readonly: "", rows: "4", "aria-label": label }, text);
  const outcome = h("span", { role: "status" });
  const copy = button("Copy", "Copy", async () => {
    field.select();
    outcome.textContent =
      (await navigator.clipboard?.writeText(text).then(
        () => "Copied.",
        () => undefined,
      )) ?? "Press Ctrl+C to copy.";
  });
  copy.className = "primary";
  return h("section", { class: "copyable" }, h("h3", {}, label), field, h("p", {}, copy, outcome));
}
