// Says which promise the picture carries, or that it is unfinished.
import { button, h, setText } from "../ui/dom.js";
import { counted } from "../view/plural.js";
import type { Status } from "../view/status.js";

const STAGES: Readonly<Record<string, string>> = {
  expanding: "Expanding",
  factoring: "Factoring",
  subdividing: "Drawing",
  edges: "Separating close branches",
  points: "Deciding the last pixels",
  resultant: "Computing a resultant",
  connecting: "Connecting arcs",
  tracing: "Tracing arcs",
  following: "Following the curve",
  classifying: "Choosing arcs and regions",
  lifting: "Lifting arcs",
  certifying: "Certifying nodes and cusps",
  approximating: "Fitting pieces",
  casting: "Casting rays",
  smoothing: "Smoothing",
  fitting: "Fitting the view",
  solving: "Proving the last points",
};

const PROMISES = {
  exact: ["Exact", "A pixel is painted if and only if the curve or region meets it."],
  undecided: ["undecided", "Pixels hatched in amber may or may not meet the curve or region. All others are proved."],
  approximate: ["Approximate", "Irrational constants were rounded to 30 digits."],
  close: ["Within a pixel", "The curve and its picture are proved to be within about a pixel of each other."],
  covering: [
    "Nothing missing",
    "All of the curve is within about a pixel of its picture. Amber points are not proved.",
  ],
  numerical: ["Numerical", "Each pixel shows the nearest root on its ray."],
} as const;

export function statusText(status: Status): [label: string, explanation: string] {
  switch (status.state) {
    case "working":
      return [`${STAGES[status.progress?.stage ?? ""] ?? "Working"}…`, "Shaded areas are not decided yet."];
    case "stopped":
      return ["Stopped, unfinished", "Shaded areas are not decided."];
    case "error":
      return ["Not plotted", status.error.message];
    case "ready": {
      const [word, explanation] = PROMISES[status.promise];
      if (status.undecided) return [`${counted(status.undecided, "pixel")} ${word}`, explanation];
      const nothing = status.promise === "numerical" ? ": no ray hits" : ": no points in this view";
      return [word + (status.isEmpty ? nothing : ""), explanation];
    }
  }
}

export class Badge {
  private readonly label = h("span");
  private readonly note = h("small");
  private readonly bar = h("progress", { max: "1", "aria-label": "Progress" });
  private readonly stop: HTMLButtonElement;
  private readonly resume: HTMLButtonElement;
  readonly element: HTMLElement;

  constructor(onStop: () => void, onResume: () => void) {
    this.stop = button("Stop", "Stop", onStop);
    this.resume = button("Resume", "Resume", onResume);
    this.element = h("div", { class: "badge" }, this.label, this.note, this.bar, this.stop, this.resume);
  }

  show(status: Status | undefined): void {
    this.element.hidden = !status;
    if (!status) return;
    const [label, explanation] = statusText(status);
    const progress = status.state === "working" ? status.progress : undefined;
    setText(this.label, label);
    setText(this.note, (status.state === "ready" && status.note) || "");
    this.element.title = explanation;
    this.element.dataset.state = status.state === "ready" ? status.promise : status.state;
    this.bar.hidden = this.stop.hidden = !progress;
    this.bar.value = progress?.fraction ?? 0;
    this.resume.hidden = status.state !== "stopped";
  }
}
