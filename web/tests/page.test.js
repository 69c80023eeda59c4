// What holds in every view: links, limits, text that stays text, privacy and narrow screens.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

import { address, browserTest, choose, fill, PAGE, press, region, settled, shareBrowser, visit } from "./browser.js";

shareBrowser();

const VIEWS = ["Convert", "Draw", "Try words", "Compare", "Check a pattern"];
const EXPLOSIVE = "(a|b)*a(a|b){40}";
const cycle = (page) => page.getByRole("list", { name: "The cycle" });

// Each of these has been handed out, so what it opens on must never change.
const LINKS_OF_VERSION_1 = [
  ["pattern=(a%7Cb)*abb", /minimal DFA\s+4 states/],
  ["pattern=a+%&stage=0", /The regex that was given.*a\+%/s],
  ["v=1&pattern=a%2Bb&syntax=textbook&view=words&words=b%0Aab&word=2", /b\s+✓ accepted\s+ab\s+✗ rejected.*run on ab/s],
  ['v=1&view=draw&drawing=[[["p",90,90,"s"],["q",250,90,"a"]],[[0,"xy",1]]]', /Its regex.*xy.*Checked/s],
  ["v=1&view=compare&bytes=zrQgYQotPipwIHAK&other-pattern=a*", /Equal\./],
];

browserTest("links of version 1 open, and a later or damaged one says what is wrong", async (page) => {
  for (const [link, expected] of LINKS_OF_VERSION_1) {
    await visit(page, link);
    assert.match(await page.getByRole("main").innerText(), expected, link);
  }
  const wrong = {
    "v=2&pattern=a": /version 2/,
    "drawing=[[1": /damaged/,
    "bytes=*": /damaged/,
    "pattern=a&colour=red": /no setting/,
  };
  for (const [link, expected] of Object.entries(wrong)) {
    await visit(page, link);
    assert.match(await page.getByRole("alert").innerText(), expected, link);
  }
});

browserTest(
  "a copied link, and a reload, bring back all that was on the page",
  async (page) => {
    await visit(page, "");
    await choose(page, "Syntax", "python");
    await fill(page, "Pattern", "(é+|[&=#%41 ]|😀)*");
    await press(page, /^DFA/, cycle(page));
    await press(page, "Working");
    await press(page, "Next →");
    const shown = await page.getByRole("main").innerText();
    assert.match(shown, /Step 2 of/);

    await press(page, "Copy link");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(link, page.url());
    await page.reload();
    await settled(page);
    assert.equal(await page.getByRole("main").innerText(), shown);
    const other = await page.context().newPage();
    await other.goto(link);
    await settled(other);
    assert.equal(await other.getByRole("main").innerText(), shown);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

browserTest("work too large for a link survives a reload, and Back undoes the opening of an example", async (page) => {
  await visit(page, { input: "file" });
  const buffer = Buffer.from(`δ a\n->*p p${" ".repeat(200_000)}\n`);
  await page.locator("input[type=file]").setInputFiles({ name: "padded.txt", mimeType: "text/plain", buffer });
  await page.getByRole("button", { name: "Too large for a link" }).waitFor();
  await page.reload();
  await choose(page, "Examples", "Two patterns, one language");
  await page.goBack();
  await page.getByRole("button", { name: "Save padded.txt" }).waitFor();
});

browserTest("an explosive pattern ends in a plain message, which leads to its limit", async (page) => {
  await visit(page, { pattern: EXPLOSIVE });
  assert.match(await page.getByRole("alert").innerText(), /more than 200000 states|time allowed ran out/);
  await press(page, /^Change /);
  await page.locator("details[open] input:focus").waitFor();
});

browserTest("the automata stand where only the regex is out of reach", async (page) => {
  await visit(page, { pattern: "(a|b)*abb", "regex-method": "mny", "max-width": 6 });
  assert.match(await cycle(page).innerText(), /minimal DFA\s+4 states.*none was found/s);
  assert.match(await page.getByRole("alert").innerText(), /more than 6 letters/);
});

browserTest("the next keystroke cancels work that would go on for long", async (page) => {
  const limits = { "max-states": 4_000_000_000, "max-memory": "3GiB", timeout: 3600 };
  for (const [view, started, expected] of [
    ["convert", ".awaited[aria-busy=true]", /minimal DFA\s+3 states/],
    ["words", ".verdicts li", /In state q0/],
  ]) {
    await page.goto(address({ view, pattern: EXPLOSIVE, ...limits }));
    await page.locator(started).waitFor();
    await Promise.all([page.waitForEvent("worker"), fill(page, "Pattern", "ab")]);
    assert.match(await page.getByRole("main").innerText(), expected);
  }
});

browserTest("markup in a state's name, a label, a word or a file's name stays text", async (page) => {
  const markup = `</text><i id=planted>&amp;"'`;
  const text = JSON.stringify({
    start: [markup],
    accept: ["q"],
    edges: [
      [markup, "<", "q"],
      ["q", markup, markup],
    ],
  });
  const link = { text, name: `${markup}.json`, words: markup, "other-pattern": `[${markup}]`, stage: 0 };
  const assertIsText = async (part = page.getByRole("main")) => {
    assert((await part.textContent()).includes("<i id=planted>"));
    assert.equal(await page.locator("#planted").count(), 0);
  };
  await visit(page, link);
  await assertIsText(region(page, "Stage").locator("svg"));
  for (const button of ["Eliminate states", "Picture and table", "Open in the editor"]) {
    await press(page, button);
    await assertIsText();
  }
  await assertIsText(region(page, "Editor"));
  for (const more of [
    { view: "words" },
    { view: "compare" },
    { view: "check" },
    { stage: 1, show: "working", step: "all" },
  ]) {
    await visit(page, { ...link, ...more });
    await assertIsText();
  }
  await visit(page, { pattern: `${markup}(`, [markup.replace(/[=&]/g, "")]: markup });
  await assertIsText();
});

browserTest("on a static host, it asks for nothing but itself", async (page) => {
  const asked = [];
  const host = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE));
  });
  await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
  try {
    await page.goto(`http://127.0.0.1:${host.address().port}/kleene.html`);
    for (const view of VIEWS) await press(page, view);
    assert.deepEqual(asked, ["/kleene.html"]);
  } finally {
    host.close();
  }
});

browserTest(
  "at 360 pixels, every example works and no view is wider than the screen",
  async (page) => {
    const assertFits = async (what) =>
      assert(await page.evaluate(() => document.documentElement.scrollWidth <= 360), what);
    await visit(page, "");
    for (const view of VIEWS) {
      await press(page, view);
      await assertFits(view);
    }
    const [, ...examples] = await page.getByLabel("Examples").locator("option").allTextContents();
    for (const example of examples) {
      await choose(page, "Examples", example);
      assert.equal(await page.getByRole("alert").count(), 0, example);
      await assertFits(example);
    }
  },
  { viewport: { width: 360, height: 740 } },
);
