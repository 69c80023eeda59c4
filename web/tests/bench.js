// How soon the page shows its first result, and how soon it answers a keystroke. It prints a Markdown table.
//
// Both are timed inside the page, up to the frame after the one in which the cycle, the picture and the table are all
// in place. The search for the shortest regex comes after those, and has a column of its own. Each opening is in a new
// browser context, so nothing is cached.

import { statSync } from "node:fs";

import { address, launch, PAGE, settled } from "./browser.js";

const OPENINGS = 5;
const PATTERNS = [
  "(a|b)*abb",
  "(0|1)*1(0|1)(0|1)",
  "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*",
  "(0|1(01*0)*1)*",
  "a*b*c*",
  "(ab|aba)*b?",
];

/** Runs in the page. `window.shown` is the two times from the opening, or from the last key, to the result. */
function watch() {
  const until = (selector, start) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(`main:not(:has(${selector})) .picture`)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });
  const timeFrom = (start) => {
    window.shown = Promise.all([until("[aria-busy=true]:not(.cycle)", start), until("[aria-busy=true]", start)]);
  };
  timeFrom(0);
  addEventListener("keydown", (event) => timeFrom(event.timeStamp), true);
}

function row(what, runs, target) {
  const [pictures, regexes] = [0, 1].map((part) => runs.map((times) => times[part]).sort((a, b) => a - b));
  const middle = runs.length >> 1;
  const figures = [pictures[middle], pictures.at(-1), target, regexes[middle]].map((time) => `${time.toFixed(0)} ms`);
  console.log(`| ${what} | ${runs.length} | ${figures.join(" | ")} |`);
}

const browser = await launch();
console.log(`The page has ${statSync(PAGE).size} bytes. Chromium ${browser.version()}.\n`);
console.log("| What | Runs | Median | Slowest | Target | With the regex |\n| --- | ---: | ---: | ---: | ---: | ---: |");

async function open() {
  const page = await browser.newPage();
  await page.addInitScript(watch);
  await page.goto(address());
  return [page, await page.evaluate(() => window.shown)];
}

const openings = [];
while (openings.length < OPENINGS) {
  const [page, time] = await open();
  openings.push(time);
  await page.close();
}
row("First result", openings, 1000);

const [page] = await open();
const field = page.getByLabel("Pattern", { exact: true });
for (const pattern of PATTERNS) {
  const times = [];
  // Each key gives a pattern that the page has not seen, so no result is a remembered one.
  await field.fill(pattern.slice(0, -1));
  await settled(page);
  for (const key of [pattern.at(-1), ...pattern.match(/\w/g).slice(0, 4)]) {
    await page.keyboard.type(key);
    times.push(await page.evaluate(() => window.shown));
  }
  row(`Keystroke on \`${pattern.replaceAll("|", "\\|")}\``, times, 100);
}
await browser.close();
