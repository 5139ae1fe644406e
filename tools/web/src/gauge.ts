// Shows work that takes a while, with its Stop button.

import { announce, find } from "./dom";
import type { Progress } from "./protocol";

const TICK_MILLISECONDS = 250;

export class Gauge {
  readonly #row = find("#work");
  readonly #bar = find<HTMLProgressElement>("#work progress");
  #timer: number | undefined;
  #detail = "";

  begin(): void {
    const start = performance.now();
    this.advance({ kind: "progress", fraction: null, rounds: null });
    find("#log").setAttribute("aria-busy", "true");
    this.#timer = window.setInterval(() => {
      if (this.#row.hidden) announce("Working. Escape stops it.");
      this.#row.hidden = false;
      find("#work span").textContent = `${Math.floor((performance.now() - start) / 1000)} s${this.#detail}`;
    }, TICK_MILLISECONDS);
  }

  advance({ fraction, rounds }: Progress): void {
    const share = rounds ? rounds[0] / rounds[1] : fraction;
    if (share === null) this.#bar.removeAttribute("value");
    else this.#bar.value = share;
    this.#detail = rounds ? `, round ${rounds.map((count) => count.toLocaleString("en")).join(" of ")}` : "";
  }

  end(): void {
    clearInterval(this.#timer);
    if (this.#row.contains(document.activeElement)) find("#input").focus();
    this.#row.hidden = true;
    find("#log").setAttribute("aria-busy", "false");
  }
}
