// Code blocks of the language zeroset. fences.json has what real tools make of one, as trials/sites.js records it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAreLesson } from "../trials/lesson.js";
import { ink, openUnfinished, showScene, useBrowser } from "./browser.js";

const site = useBrowser();
const MADE = JSON.parse(readFileSync(new URL("fences.json", import.meta.url), "utf8"));
const script = () => `<script src="${site.server.origin}/zeroset-embed.js"></script>`;
const block = (text) =>
  `<pre><code class="language-zeroset">${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</code></pre>`;

/** Widgets in a hidden body are read and not drawn, which is quicker. */
async function lesson(t, html, headers = {}) {
  const page = await site.open(t, "");
  await page.route("**/lesson.html", (route) =>
    route.fulfill({ headers, contentType: "text/html; charset=utf-8", body: `<!doctype html>${html}` }),
  );
  await page.goto(`${site.server.origin}/lesson.html`);
  return page;
}

const equationsOn = (page) => page.locator("zero-set").evaluateAll((all) => all.map(({ equations }) => equations));

test("the block of each tool is a plot, before the script, after it, and when it is added later", async (t) => {
  const blocks = Object.values(MADE).join("");
  const page = await lesson(t, `<body hidden>${blocks}${script()}${blocks}<main></main>`);
  await page.locator("main").evaluate((main, html) => {
    main.innerHTML = `<section>${html}</section>`;
  }, blocks);
  await assertAreLesson(page.locator("zero-set"), 3 * Object.keys(MADE).length);
  assert.equal(await page.locator("pre, .highlight").count(), 0);
});

test("a block is drawn under a strict policy with Trusted Types", async (t) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
  const page = await lesson(t, script() + MADE.Pandoc, { "content-security-policy": policy });
  assert.ok((await ink(page.locator("zero-set[state=ready] canvas"))).count > 300);
});

test("leading lines with known names are attributes, and a misspelt or misplaced one is refused", async (t) => {
  const given = { title: "<img src=x>: a", alt: "A line", width: "300", height: "200", Theme: "dark", markers: "" };
  const head = Object.entries(given).map(([name, value]) => `  ${name}: ${value}\n`);
  const plain = ["onclick: x = 1", "parametric: (t, t)", "c: x - y", "width:= 2"];
  const refused = ["veiw: 2\ny = x", "y = x\nparameters: a=<b>", "params: a=1\ny = a x"];
  const page = await lesson(
    t,
    `<body hidden>${[`\n${head.join("")}y = x`, ...plain, ...refused].map(block).join("")}${script()}`,
  );
  assert.deepEqual(await equationsOn(page), [["y = x"], ...plain.map((text) => [text])]);
  for (const [name, value] of Object.entries(given))
    assert.equal(await page.locator("zero-set").first().getAttribute(name), value);
  assert.equal(await page.locator("img, b, [onclick]").count(), 0);
  const [misspelt, misplaced] = await page.locator("body > div > [role=alert]").allTextContents();
  assert.match(misspelt, /“veiw” is not one of .*view/);
  assert.match(misplaced, /“parameters” must stand above/);
  assert.deepEqual(await page.locator("pre").allTextContents(), refused);
});

test("a block may be written as YAML would be, with comments, and a wrong choice is refused", async (t) => {
  const text = `---
# A comment
title : "One: two"
alt: A sentence that
  goes on
view: -pi pi -1 1
theme: Dark
markers: none
colors: #f00
---
% Another
y = sin x`;
  const refused = ["controls: edit\ny = x", "view: 1\nview: 2", "xlim: (-2, 2)"];
  const page = await lesson(t, `<body hidden>${[text, ...refused].map(block).join("")}${script()}`);
  assert.deepEqual(await equationsOn(page), [["y = sin x"]]);
  const { title, plane, lines } = await page.locator("zero-set").evaluate(({ scene }) => scene);
  assert.deepEqual([title, Number(plane.radius[0]), lines[0].colour], ["One: two", Math.PI, "#ff0000"]);
  assert.equal(await page.locator("zero-set[theme=dark]").getAttribute("alt"), "A sentence that goes on");
  assert.deepEqual(await page.locator("pre").allTextContents(), refused);
});

test("a block keeps its author's classes and attributes, and may be filled later", async (t) => {
  const html = `<pre class="fragment zeroset" data-width="300" onclick="0" hidden><code class="hljs"></code></pre>`;
  const page = await lesson(t, html + script());
  await page.locator("code").evaluate((code) => code.append("y = x"));
  await page.locator("zero-set.fragment[width='300'][hidden]:not(.zeroset, [onclick])").waitFor({ state: "attached" });
  assert.deepEqual(await equationsOn(page), [["y = x"]]);
});

test("line numbers and buttons are not read, an id stays, and other code is left alone", async (t) => {
  const page = await lesson(
    t,
    `<body hidden><div class="highlight-zeroset" id="figure"><pre><span class="linenos">1</span>y = x
<span class="linenos">2</span>y = 1</pre><button>Copy</button></div>
    <pre class="language-zeroset"><code class="language-zeroset">y = x<br>y = 1</code></pre>
    <div class="language-zeroset"><pre>y = x\ny = 1</pre></div>
    <pre><code class="zeroset"><table><tr><td>y = x</td></tr><tr><td>y = 1</td></tr></table></code></pre>
    <div class="zeroset"><code class="language-zeroset">y = 2</code><pre><code class="language-js">y = 3</code></pre></div>
    <div contenteditable>${block("y = 4")}</div>${script()}`,
  );
  assert.deepEqual(await equationsOn(page), Array(4).fill(["y = x", "y = 1"]));
  assert.equal(await page.locator("zero-set#figure").count(), 1);
  assert.deepEqual(await page.locator("code").allTextContents(), ["y = 2", "y = 3", "y = 4"]);
});

test("a block that is still arriving waits for its end", async (t) => {
  const { page, response } = await openUnfinished(
    site,
    t,
    `<!doctype html>${script()}${block("y = 1")}<pre class="zeroset"><code>y = x`,
  );
  await page.locator("zero-set[state=ready]").waitFor();
  assert.deepEqual(await equationsOn(page), [["y = 1"]]);
  response.end("^2</code></pre>");
  await page.waitForLoadState();
  assert.deepEqual(await equationsOn(page), [["y = 1"], ["y = x^2"]]);
});

test("Embed's block gives the scene of its element, spelt out unless the text could break it", async (t) => {
  const lines = ["0<y<a x^2", { text: "Why & <how>?", isNote: true }];
  const { page } = await showScene(site, t, lines, {
    title: "A title: $1",
    parameters: { a: { value: "1/3", min: "0", max: "2" } },
  });
  const snippets = [];
  const take = async (form) => {
    await page.getByRole("button", { name: "Embed", exact: true }).click();
    const [, text] = /^```zeroset\n([^`]*)```$/.exec(await page.getByLabel("For Markdown").inputValue());
    assert.match(text, form);
    snippets.push((await page.getByLabel("allows scripts").inputValue()).replace(/^.*/, ""), block(text));
    await page.keyboard.press("Escape");
  };
  await take(/^heading: A title: \$1\n.*\n0<y<a x\^2\n/s);
  await page.getByLabel("Name of the graph").fill("``` ends a block");
  await take(/^scene: \S+\n$/);
  await page.getByLabel("Name of the graph").fill("A hidden line cannot be spelt out");
  await page
    .getByRole("button", { name: /^Show / })
    .first()
    .click();
  await take(/^scene: \S+\n$/);
  const course = await lesson(t, `<body hidden>${snippets.join("")}${script()}`);
  await course.waitForFunction(() => [...document.querySelectorAll("zero-set")].every((w) => w.equations.length > 0));
  const scenes = await course
    .locator("zero-set")
    .evaluateAll((all) => all.map(({ scene: { space, ...shown } }) => shown));
  assert.equal(scenes.length, 6);
  for (const k of [0, 2, 4]) assert.deepEqual(scenes[k + 1], scenes[k]);
});
