// embed.html: one widget that fills a frame, with its scene and settings in the fragment.
export {};

const widget = document.querySelector<HTMLElement>("zero-set");

function follow(): void {
  const settings = new URLSearchParams(location.hash.slice(1));
  for (const name of ["scene", "controls", "theme"]) {
    const value = settings.get(name);
    if (value === null) widget?.removeAttribute(name);
    else widget?.setAttribute(name, value);
  }
}

// A strict content security policy would drop a style element.
document.body.style.margin = "0";
widget?.setAttribute("width", "100%");
widget?.setAttribute("height", "100dvh");
addEventListener("hashchange", follow);
follow();
