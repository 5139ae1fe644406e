// Small helpers for the page. Text is only ever added as text.

import type { Bytes } from "./protocol";

export function find<T extends Element = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(label: string, act: (button: HTMLButtonElement) => unknown): HTMLButtonElement {
  const element = make("button", "", label);
  element.type = "button";
  element.onclick = () => act(element);
  return element;
}

const LONGEST_ANNOUNCEMENT = 400;
const ANNOUNCED_MILLISECONDS = 20_000;

/** Has a screen reader say something. */
export function announce(text: string): void {
  const line = make("p", "", text.slice(0, LONGEST_ANNOUNCEMENT));
  find("#announcer").append(line);
  setTimeout(() => line.remove(), ANNOUNCED_MILLISECONDS);
}

export function download(name: string, bytes: Bytes): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Copies text. Where the browser does not allow that, it is shown after the button's row, selected. */
export async function copy(text: string, from: HTMLButtonElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    from.dataset.label ??= from.textContent ?? "";
    from.textContent = "Copied";
    setTimeout(() => from.replaceChildren(from.dataset.label ?? ""), 1500);
    announce("Copied");
  } catch {
    const shown = make("pre", "note", text);
    from.parentElement?.after(shown);
    getSelection()?.selectAllChildren(shown);
    announce("The text is selected, for you to copy");
  }
}
