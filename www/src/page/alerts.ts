import { button, h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** A place for one message, which comes and goes without touching the others in `region`. */
export class Alert {
  private element?: HTMLElement;

  constructor(private readonly region: HTMLElement) {}

  show(message: string | undefined): void {
    this.element?.remove();
    if (message === undefined) return;
    const dismiss = button("Dismiss", icon("close"), () => this.show(undefined));
    this.element = h("p", { class: "alert" }, h("span", {}, message), dismiss);
    this.region.append(this.element);
  }
}
