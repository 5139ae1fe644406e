// One question in the log, with its answers and what can be done with each.

import { announce, button, copy, download, find, make } from "./dom";
import { linkTo } from "./link";
import { type Answer, type Bytes, type Failure, type Listener, NOTHING } from "./protocol";
import type { Session } from "./session";
import { typeset } from "./typeset";

/** A page that held more of one text would be slow to lay out. */
const LONGEST_TEXT = 20_000;

const decode = (bytes: Bytes) => new TextDecoder().decode(bytes);
const clipped = (text: string) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

export class Entry {
  readonly #session: Session;
  readonly #source: string;
  readonly #shown: HTMLElement;
  readonly element: HTMLElement;
  /** The bindings that the question began with. */
  before: Bytes = NOTHING;

  constructor(session: Session, source: string) {
    this.#session = session;
    this.#source = source;
    this.#shown = make("pre", "source", clipped(source));
    this.element = make("article", "", make("div", "asked", this.#shown));
    find("#log").append(this.element);
    this.#reveal();
  }

  offerLink(): void {
    const share = async (from: HTMLButtonElement) => {
      const text = await this.#session.convert(
        [{ kind: "standalone", source: this.#source }],
        this.before,
        this.listen,
      );
      if (text) await copy(linkTo(decode(text)), from);
    };
    this.#shown.after(button("Copy link", share));
  }

  readonly listen: Listener = (event, bytes) => {
    if (event.kind === "answer") this.#answer(event, bytes);
    else if (event.kind === "error") this.#fail(event);
    else if (event.kind === "note") this.note(event.text);
    this.#reveal();
  };

  note(text: string): void {
    this.element.append(make("pre", "note", text));
    announce(text);
  }

  /** Says so, if the question has printed nothing. */
  close(): void {
    if (this.element.children.length === 1) this.note("done");
  }

  #reveal(): void {
    if (!this.element.nextElementSibling) find("#keys").scrollIntoView({ block: "nearest" });
  }

  #fail({ message, place }: Failure): void {
    this.element.append(make("p", "error", message));
    announce(place ? `Error at character ${place[0] + 1}: ${message}` : `Error: ${message}`);
    if (!place) return;
    const [start, end] = place;
    const from = Math.max(0, start - LONGEST_TEXT / 2);
    const before = `${from > 0 ? "…" : ""}${this.#source.slice(from, start)}`;
    // What is missing at the end has a place too.
    const mark = make("mark", "", clipped(this.#source.slice(start, end)) || "\u00a0");
    this.#shown.replaceChildren(before, mark, clipped(this.#source.slice(end)));
    this.#shown.scrollTop = mark.offsetTop - this.#shown.offsetTop;
  }

  #answer({ text, tex, shape }: Answer, value: Bytes): void {
    const plain = make("code", "", clipped(text));
    const [figures, actions] = [make("dl", ""), make("div", "actions")];
    const answer = make("div", "answer", make("div", "value", plain), figures, actions);
    this.element.append(answer);
    announce(text);
    if (tex) void typeset(plain, tex).then(() => this.#reveal());

    const asText = (format: string) => this.#session.convert([{ kind: "text", format }], value, this.listen);
    const copyFormula = async (from: HTMLButtonElement) => {
      const formula = await asText(shape === "shortNumber" ? "dec" : "formula");
      if (formula) await copy(decode(formula), from);
    };
    actions.append(button(shape === "longNumber" ? "Copy formula" : "Copy", copyFormula));
    if (shape === "longNumber") {
      actions.append(button("Download digits", () => asText("dec").then((all) => all && download("digits.txt", all))));
      void this.#session.aside({ kind: "figures" }, value, (event) => {
        if (event.kind !== "figure") return;
        const shown = { begins: `${event.text}…`, ends: `…${event.text}` }[event.name] ?? event.text;
        figures.append(make("dt", "", event.name), make("dd", "", shown));
        announce(`${event.name} ${event.text}`);
        this.#reveal();
      });
    }
    if (shape !== "other") actions.append(button("Draw", () => this.#draw(answer, value)));
  }

  async #draw(answer: HTMLElement, value: Bytes): Promise<void> {
    const svg = await this.#session.convert([{ kind: "dot" }, { kind: "layout" }], value, this.listen);
    if (!svg) return;
    const picture = new DOMParser().parseFromString(decode(svg), "image/svg+xml").documentElement;
    const label = `The number as a graph of ${picture.querySelectorAll(".node").length} nodes`;
    const figure = make("figure", "", picture);
    figure.tabIndex = 0;
    figure.setAttribute("role", "img");
    figure.setAttribute("aria-label", label);
    answer.querySelector("figure")?.remove();
    answer.append(figure);
    announce(label);
    this.#reveal();
  }

  /** Draws the last answer, as its button would. */
  drawLast(): void {
    [...this.element.querySelectorAll("button")].findLast((each) => each.textContent === "Draw")?.click();
  }
}
