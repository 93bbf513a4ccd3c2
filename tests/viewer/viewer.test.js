// Opens pages that the VM has just written, from file://, in headless Chromium. $CHROMIUM names another browser.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const NO_DELAY = "-XX:BiasedLockingStartupDelay=0";
const folder = mkdtempSync(join(tmpdir(), "syncvm-viewer-"));
let browser;
let traceCount = 0;

before(async () => {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

function trace(...words) {
  const file = join(folder, `${++traceCount}.html`);
  const flags = [
    `-XX:LockTraceFile=${file}`,
    "-XX:SourcePath=tests/tracing/programs",
    "-cp",
    process.env.CLASSES,
  ];
  spawnSync(process.env.VM, [...flags, ...words], { timeout: 120_000 });
  return pathToFileURL(file).href;
}

/** Any error in the page, or request from it, fails the test. */
async function withPage(address, check, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true, ...options });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || problems.push(request.url()));
  try {
    await page.goto(address);
    await check(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const shows = async (page, selector, pattern) =>
  assert.match((await texts(page, selector)).join("|"), pattern);

async function advanceTo(page, headline) {
  for (let step = 0; step < 200 && !headline.test(await page.textContent("#headline")); step++) {
    await page.keyboard.press("ArrowRight");
  }
  await shows(page, "#headline", headline);
}

test("a lock is followed through every state", () =>
  withPage(trace(NO_DELAY, "Handover"), async (page) => {
    await shows(page, "#headline", /^A enters Handover.lock biasable → biased$/);
    await shows(
      page,
      ".word:not(.earlier) .field-name",
      /^thread 0x\w+ \(A\)\|epoch 0\|–\|age 0\|bias\|tag$/,
    );
    assert.equal((await texts(page, ".word.earlier .bits")).join(""), "101".padStart(64, "0"));
    assert.deepEqual([...new Set(await texts(page, ".bits .changed"))], ["1"]);
    await shows(page, "#source .current", /synchronized \(lock\)/);
    await shows(page, "#bytecode .current", /monitorenter/);
    await shows(page, "#output", /^Nothing yet/);

    await advanceTo(page, /B revokes the bias of Handover.lock biased → thin/);
    await shows(page, "#object .facts", /held by A.*epoch 0revocations 1/);
    await shows(page, ".thread:not(.acting) .record.ours", /0x1, displaced/);
    assert.equal(await page.locator("#arrow-paths .forth").count(), 1);
    assert.equal(await page.locator("#arrow-paths .back").count(), 2);
    await shows(page, "#output", /^A has the lock\n$/);

    await advanceTo(page, /C joins the queue/);
    await shows(page, '[data-field="cxq"].changed', /^C→B$/);
    await shows(page, ".thread .tag", /^holding\|\w+\|blocked$/);
    await advanceTo(page, /W waits on/);
    await shows(page, ".thread.acting .method", /^Object.wait\|Handover.await\|/);
    await shows(page, '[data-field="waitSet"]', /^W$/);

    await page.keyboard.press("End");
    await shows(page, "#headline", /deflates Handover.lock fat → unlocked/);
    await shows(page, "#output", /done\n$/);
    await page.keyboard.press("p");
    await shows(page, "#headline", /inflating → fat/);
    await page.click("#back");
    await shows(page, ".word:not(.earlier) .field-name", /INFLATING/);
  }));

test("era 25 has a lock stack and one list", () =>
  withPage(`${trace("-XX:LockingEra=25", "Handover")}#step=2`, async (page) => {
    await shows(page, ".lock-stack .entry", /^Handover.lock\|Handover.lock$/);
    await shows(page, ".word:not(.earlier) .field-name", /identity hash: none yet/);
    await advanceTo(page, /C joins the queue/);
    await shows(page, '[data-field="entryList"]', /^B→C$/);
    assert.deepEqual(await texts(page, '[data-field="cxq"]'), []);
  }));

test("one lock is picked out, and a link names the step", async () => {
  let link;
  await withPage(trace("Names"), async (page) => {
    await advanceTo(page, /Names.forks/);
    await page.keyboard.press("o");
    await shows(page, "#steps a > :nth-child(3)", /^enter\|exit$/);
    await page.keyboard.press("ArrowRight");
    link = await page.locator("#link").evaluate((anchor) => anchor.href);
    await page.waitForFunction((wanted) => location.href === wanted, link);
  });
  await withPage(link, async (page) => {
    await shows(page, "#headline", /exits Names.forks\[1\]/);
    await shows(page, "#lock :checked", /forks\[1\] \(2 steps\)/);
    await page.click("#steps a");
    await page.locator("#headline", { hasText: "enters" }).waitFor();
  });
});

test("names, output and source stay text", () =>
  withPage(`${trace("Hostile")}#step=2&lock=<img>`, async (page) => {
    await shows(
      page,
      "#headline",
      /^<\/script><!--<img src=x onerror='window.hacked=1'>"\\线程😀␛\[2J\n␀\ufffd\ufffd exits/u,
    );
    await shows(page, "#output", /^<\/script><b>输出<\/b>␛\[31m\n\ufffd\n$/);
    await shows(page, "#source", /<\/script><img src=x onerror="window.hacked=1"> 锁/);
    assert.deepEqual(await page.evaluate(() => [window.hacked, document.images.length]), [undefined, 0]);
  }));

test("the theme follows the system and the button", () =>
  withPage(
    trace("Loop", "1"),
    async (page) => {
      const scheme = () => page.evaluate(() => getComputedStyle(document.body).colorScheme);
      assert.equal(await scheme(), "dark");
      await page.click("#theme");
      assert.equal(await scheme(), "light");
    },
    { colorScheme: "dark" },
  ));

test("an empty, a truncated and a deadlocked run each say so", async () => {
  await withPage(trace("Loop", "0"), (page) => shows(page, "#banner, #output", /No lock was used.*\|0\n/));
  await withPage(trace("-XX:LockTraceLimit=200k", "Loop", "50000"), (page) =>
    shows(page, "#banner", /Truncated after step/),
  );
  await withPage(trace("-XX:+ExitOnDeadlock", "Deadlocks", "monitors"), async (page) => {
    await page.keyboard.press("End");
    await shows(page, "#banner", /deadlock/);
    await shows(page, ".thread .tag", /^blocked\|blocked$/);
  });
});

for (const mode of [[], ["fresh"]]) {
  test(`100,000 steps on ${mode.length ? "50,000 locks" : "one lock"}`, (context) =>
    withPage(`${trace("Loop", "50000", ...mode)}#step=99000`, async (page) => {
      const [openMs, stepMs] = await page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        const opened = performance.now();
        for (let i = 0; i < 100; i++) dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        return [opened, (performance.now() - opened) / 100];
      });
      context.diagnostic(`opened in ${openMs.toFixed(0)} ms; ${stepMs.toFixed(1)} ms a step`);
      await shows(page, "#link, #time", /^Step 99,100\|of 100,000/);
    }));
}
