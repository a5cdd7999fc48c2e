import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page, WebSocketRoute } from "playwright-core";
import { expect } from "vitest";

type Role = Parameters<Page["getByRole"]>[0];

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Only a hang should run out of time. Set EDITOR_TEST_PATIENCE_MS lower while writing a test. */
const PATIENCE_MS = Number(process.env.EDITOR_TEST_PATIENCE_MS ?? 60_000);

/** Like `expect`, but tries again until the assertion holds. */
export function eventually<T>(read: () => T | Promise<T>): ReturnType<typeof expect.poll<T>> {
  return expect.poll(read, { timeout: PATIENCE_MS, interval: 30 });
}

/** One person's browser tab, and the things that people do in the editor. */
export class EditorPage {
  readonly page: Page;
  /** Console errors and uncaught exceptions. The studio fails a test that leaves any. */
  readonly errors: string[] = [];
  readonly #tolerated: RegExp[] = [];
  readonly #sockets = new Set<WebSocketRoute>();
  #isCutOff = false;

  constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MS);
    const note = (text: string): void => {
      if (!this.#tolerated.some((pattern) => pattern.test(text))) this.errors.push(text);
    };
    page.on("pageerror", (error) => note(error.stack ?? error.message));
    page.on("console", (message) => {
      if (message.type() === "error") note(`${message.text()} (${message.location().url})`);
    });
  }

  /** For a refusal that the test provokes: the browser logs every 4xx answer. */
  tolerate(pattern: RegExp): void {
    this.#tolerated.push(pattern);
  }

  /** By accessible name. A string must match the whole of it. */
  find(role: Role, name: string | RegExp): Locator {
    return this.page.getByRole(role, { name, exact: true });
  }

  /** An item of the tree or list with this label: "Files", "Scene", "Animations" or "Tracks". */
  item(tree: string, name: string | RegExp): Locator {
    return this.find("tree", tree).getByRole("treeitem", { name, exact: true });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types into a field and commits with Enter. */
  async enter(label: string, text: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true }).and(this.page.locator("input"));
    await field.fill(text);
    await field.press("Enter");
  }

  /** Right-clicks something and chooses from its menu. */
  async choose(target: Locator, label: string): Promise<void> {
    await target.click({ button: "right" });
    await this.page.getByRole("menuitem", { name: label }).first().click();
  }

  async seek(time: number): Promise<void> {
    await this.enter("Time", String(time));
    await this.find("textbox", "Time").blur();
  }

  async time(): Promise<number> {
    return Number(await this.find("slider", "Playhead").getAttribute("aria-valuenow"));
  }

  /** What the timeline says is selected. */
  async selection(): Promise<string> {
    return (await this.find("status", "Selection").textContent()) ?? "";
  }

  /** Where a time is in the row of a track, such as "Arm position", or of a node. */
  async pointAt(row: string, time: number): Promise<Point> {
    const header = this.item("Tracks", row);
    await header.scrollIntoViewIfNeeded();
    const { y, height } = (await header.boundingBox())!;
    const x = await this.find("slider", "Playhead").evaluate(
      (ruler, at) =>
        ruler.getBoundingClientRect().left +
        (at - Number(ruler.dataset.start)) * Number(ruler.dataset.scale),
      time,
    );
    return { x, y: y + height / 2 };
  }

  async clickKey(row: string, time: number): Promise<void> {
    const { x, y } = await this.pointAt(row, time);
    await this.page.mouse.click(x, y);
  }

  /** Drags and leaves the button down. */
  async hold(from: Point, to: Point): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 2 });
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  async dragKey(row: string, from: number, to: number): Promise<void> {
    await this.drag(await this.pointAt(row, from), await this.pointAt(row, to));
  }

  async untilSaveState(text: string): Promise<void> {
    await eventually(() => this.find("status", "Save state").textContent()).toBe(text);
  }

  async untilToast(text: string | RegExp): Promise<void> {
    await this.find("log", "Notifications").getByText(text).waitFor();
  }

  /** The viewport's picture, to compare with another. */
  viewportPicture(): Promise<Buffer> {
    return this.find("region", "Viewport").locator("canvas").first().screenshot();
  }

  /** Fails on any serious or critical finding of axe in the page as it is now. */
  async expectAccessible(): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({ resultTypes: ["violations"] })
      .setLegacyMode()
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      );
    expect(serious).toEqual([]);
  }

  /** From the next load on, passes the sockets through the test, so that it can cut them. */
  async interceptSockets(): Promise<void> {
    await this.page.routeWebSocket(/./, (socket) => {
      if (this.#isCutOff) return socket.close();
      this.#sockets.add(socket).add(socket.connectToServer());
      return undefined;
    });
  }

  async goOffline(): Promise<void> {
    this.#isCutOff = true;
    await Promise.all(Array.from(this.#sockets, (socket) => socket.close()));
    this.#sockets.clear();
  }

  goOnline(): void {
    this.#isCutOff = false;
  }
}
