const IS_NATIVE = /^function random\(\) \{\s*\[native code\]/;

/** `crypto` starts a thread for each page of WebKitGTK, so it serves only where a page has replaced Math.random. */
function randomWord(): number {
  if (IS_NATIVE.test(String(Math.random))) return Math.floor(Math.random() * 2 ** 32);
  return crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
}

/** Sixteen hexadecimal digits, for a name that no other has. They are no secret. */
export function randomName(): string {
  return [randomWord(), randomWord()].map((word) => word.toString(16).padStart(8, "0")).join("");
}
