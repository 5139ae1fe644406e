// Typesets formulas. KaTeX is loaded for the first of them, and until then each stands as plain text.

import { make } from "./dom";

async function load() {
  const style = make("link", "");
  style.rel = "stylesheet";
  style.href = new URL("katex.css", import.meta.url).href;
  const styled = new Promise((resolve, reject) => {
    style.onload = resolve;
    style.onerror = reject;
  });
  document.head.append(style);
  return (await Promise.all([import("katex"), styled]))[0].default;
}

let loading: ReturnType<typeof load> | undefined;

/** The plain text stays for screen readers, and stays in view if the formula cannot be typeset. */
export async function typeset(plain: HTMLElement, tex: string): Promise<void> {
  const picture = make("span", "");
  picture.setAttribute("aria-hidden", "true");
  try {
    loading ??= load();
    (await loading).render(tex, picture, { output: "html", trust: false });
  } catch {
    return;
  }
  plain.classList.add("unseen");
  plain.after(picture);
}
