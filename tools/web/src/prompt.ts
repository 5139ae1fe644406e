// The line that the user types: its history, its completion and its hints.

import { announce, button, find, make } from "./dom";
import type { Vocabulary } from "./protocol";
import { read, write } from "./store";

const MOST_HISTORY = 500;
const MOST_HINTS = 8;
const WORD_AT_END = /[\p{L}_][\p{L}\p{N}_]*$/u;

function sharedStart([first = "", ...others]: string[]): string {
  let length = 0;
  while (length < first.length && others.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}

/** A `repeat` goes on over lines until its braces are closed. */
function isOpen(source: string): boolean {
  const code = source.replace(/#\s*\p{L}.*/gu, "");
  return /\brepeat\b/i.test(code) && code.split("{").length > code.split("}").length;
}

export class Prompt {
  readonly #input = find<HTMLTextAreaElement>("#input");
  readonly #ask: (source: string) => void;
  #history: string[] = [];
  /** How far back the history is shown, and what had been typed before that. */
  #back = 0;
  #draft = "";
  vocabulary: Vocabulary = { kind: "vocabulary", functions: [], words: [] };
  names: string[] = [];

  constructor(ask: (source: string) => void) {
    this.#ask = ask;
    this.#input.onkeydown = (key) => {
      if (!key.isComposing && !key.shiftKey && this.#take(key.key)) key.preventDefault();
    };
    this.#input.oninput = () => this.#refresh();
    find<HTMLFormElement>("#prompt").onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    void read("history").then((stored) => this.#history.unshift(...stored));
  }

  focus(): void {
    this.#input.focus({ preventScroll: true });
  }

  remember(source: string): void {
    if (this.#history.at(-1) !== source) this.#history = [...this.#history, source].slice(-MOST_HISTORY);
    this.#back = 0;
    void write("history", this.#history);
  }

  /** Tells whether the key had a use here. Where Tab has none, it moves on as usual. */
  #take(key: string): boolean {
    const { value, selectionStart } = this.#input;
    if (key === "Enter" && !isOpen(value)) return this.#submit();
    if (key === "Tab") return this.#complete();
    if (key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) return this.#recall(1);
    if (key === "ArrowDown" && !value.slice(selectionStart).includes("\n")) return this.#recall(-1);
    return false;
  }

  #submit(): true {
    const source = this.#input.value.trim();
    this.#show("");
    if (source) this.#ask(source);
    return true;
  }

  #recall(step: number): boolean {
    const back = this.#back + step;
    if (back < 0 || back > this.#history.length) return false;
    if (this.#back === 0) this.#draft = this.#input.value;
    this.#back = back;
    this.#show(back === 0 ? this.#draft : (this.#history.at(-back) ?? ""));
    return true;
  }

  #show(text: string): void {
    this.#input.value = text;
    this.#refresh();
  }

  /** The line up to the cursor, as far back as a hint may look. */
  get #before(): string {
    return this.#input.value.slice(0, this.#input.selectionStart).slice(-200);
  }

  #candidates(): { word: string; found: string[] } {
    const word = WORD_AT_END.exec(this.#before)?.[0] ?? "";
    const bracket = /^\s*help\s/.test(this.#before) ? "" : "(";
    const fixed = [...this.vocabulary.functions.map(([name]) => name + bracket), ...this.vocabulary.words];
    const found = [
      ...this.names.filter((name) => name.startsWith(word)),
      ...fixed.filter((name) => name.startsWith(word.toLowerCase())),
    ];
    return { word, found: word ? [...new Set(found)] : [] };
  }

  #replace(word: string, by: string): void {
    const end = this.#input.selectionStart;
    this.#input.setRangeText(by, end - word.length, end, "end");
    this.#refresh();
    this.focus();
    announce(by);
  }

  #complete(): boolean {
    const { word, found } = this.#candidates();
    const shared = sharedStart(found);
    if (shared.length > word.length) this.#replace(word, shared);
    return shared.length > word.length;
  }

  #refresh(): void {
    this.#input.style.height = "auto";
    this.#input.style.height = `${this.#input.scrollHeight + 2}px`;
    const { word, found } = this.#candidates();
    const offered = word.length > 1 ? found.filter((name) => name !== word).slice(0, MOST_HINTS) : [];
    const called = /(\w+)\([^()]*$/.exec(this.#before)?.[1]?.toLowerCase();
    const about = this.vocabulary.functions.find(([name]) => name === called);
    find("#hints").replaceChildren(
      ...offered.map((name) => button(name, () => this.#replace(word, name))),
      ...(about ? [make("span", "", make("code", "", about[1]), `: ${about[2]}`)] : []),
    );
  }
}
