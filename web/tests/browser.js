// What the tests and the benchmark share: the built page in headless Chromium, and the command beside it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

export const PAGE = resolve(process.env.KLEENE_PAGE ?? join(TARGET, "web/kleene.html"));
const KLEENE = resolve(process.env.KLEENE ?? join(TARGET, "debug/kleene"));

export function launch() {
  assert(existsSync(PAGE), `there is no ${PAGE}; build it with \`cargo xtask web\``);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert(executablePath, "Chromium is not on PATH; install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The address of the page, with these parts of a link. */
export function address(link = {}) {
  const pairs = Object.entries(link).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return `${pathToFileURL(PAGE)}#${typeof link === "string" ? link : pairs.join("&")}`;
}

/** Waits until the page shows the answers to all that it has asked. */
export async function settled(page) {
  await page.locator("main:not(:has([aria-busy=true]))").waitFor();
}

export async function visit(page, link) {
  await page.goto(address(link));
  await settled(page);
}

export async function press(page, name, within = page) {
  await within
    .getByRole("button", { name, exact: typeof name === "string" })
    .first()
    .click();
  await settled(page);
}

export async function fill(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await settled(page);
}

export async function choose(page, label, option) {
  await page.getByLabel(label, { exact: true }).selectOption(option);
  await settled(page);
}

export const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Milliseconds between downloads. Chromium silently drops those after the tenth in a second. */
const DOWNLOAD_GAP = 150;

/** Presses a button, and saves the file that it gives in `folder`. */
export async function download(page, name, folder) {
  await page.waitForTimeout(DOWNLOAD_GAP);
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  const path = join(folder, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** What a shell prints for `line` in `folder`, with the built command on its path. */
export function shell(line, folder) {
  assert(existsSync(KLEENE), `there is no ${KLEENE}; build it with \`cargo build\`, or set KLEENE to its path`);
  const env = { PATH: dirname(KLEENE) + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8" });
  assert(status === 0 || status === 1, `${line}\n${stderr}`);
  return stdout;
}

let browser;

/** Starts one browser for all the tests that follow. */
export function shareBrowser() {
  before(async () => (browser = await launch()));
  after(() => browser.close());
}

/**
 * A test that is given a new tab and an empty folder.
 * It fails too if the page throws, opens a dialog, tries what its policy forbids, or requests anything but itself.
 */
export function browserTest(name, body, tab = {}) {
  test(name, async () => {
    const context = await browser.newContext(tab);
    const [page, folder, faults] = [await context.newPage(), mkdtempSync(join(tmpdir(), "kleene-")), []];
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) faults.push(request.url());
    });
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    try {
      await body(page, folder);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      rmSync(folder, { recursive: true });
    }
  });
}
