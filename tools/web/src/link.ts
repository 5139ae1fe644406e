// Links to questions: `#q=` and the statements, URL-encoded.

const MARK = "#q=";

export function linkTo(source: string): string {
  // Programs that find links in text end them at a bracket or a mark.
  const escaped = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return new URL(MARK + encodeURIComponent(source).replace(/[!'()*]/g, escaped), location.href).href;
}

/** The statements of the page's address, which then leave it, so that a reload does not run them again. */
export function takeLinked(): string | undefined {
  if (!location.hash.startsWith(MARK)) return undefined;
  const encoded = location.hash.slice(MARK.length);
  history.replaceState(null, "", location.pathname + location.search);
  try {
    return decodeURIComponent(encoded);
  } catch {
    // It was not encoded, so its per cent signs are remainders. A browser still encodes its spaces.
    return encoded.replaceAll("%20", " ");
  }
}
