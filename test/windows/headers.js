// Reads GUIDs, vtables and constants out of the C headers, as a source independent of our declarations.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, compile } from "./rig.js";

/** The C types that each type of parameter may stand for. */
const INTEGER = "(?:LONG|long|int|ULONG|UINT|DWORD|BOOL|WINBOOL|enum \\w+|AccessibleStates|[A-Z]+ID)";
const C_TYPES = {
  int: INTEGER,
  double: "double",
  bstr: "BSTR|LPCWSTR",
  "bstr*": "BSTR\\*",
  variant: "VARIANT",
  guid: "(?:const )?(?:IID|GUID)\\*(?:const)?",
  object: "I[A-Z]\\w+\\*",
  pointer: ".*\\*|(?:UIA_)?HWND|POINT",
  "out int": `${INTEGER}\\*`,
  "out double": "double\\*",
  "out BOOL": "(?:WIN)?BOOL\\*",
  "out boolean": "boolean\\*",
  "out bstr": "BSTR\\*",
  "out variant": "VARIANT\\*",
  "out safearray": "SAFEARRAY\\*\\*",
  "out object": "(?:I[A-Z]\\w+|void)\\*\\*",
  "out pointer": ".*\\*\\*|(?:UIA_)?HWND\\*",
};

function withSource(lines, flags) {
  mkdirSync(CACHE, { recursive: true });
  const file = join(CACHE, "headers.c");
  writeFileSync(file, `${lines.join("\n")}\n`);
  return compile(["-DINITGUID", ...flags, file]);
}

/** `BSTR *name` becomes `BSTR*`. */
const typeOf = (parameter) =>
  parameter
    .trim()
    .replace(/\w+$/, "")
    .replace(/\s*\*\s*/g, "*")
    .trim();

export class Headers {
  #includes;
  #flags;
  #text;

  constructor(names, flags = []) {
    this.#includes = names.map((name) => `#include <${name}>`);
    this.#flags = flags;
    this.#text = withSource(this.#includes, ["-E", "-P", ...flags]);
  }

  /** The GUID of a name such as `IID_IUnknown`, in lower case. */
  guid(name) {
    const fields = new RegExp(`\\b${name} = \\{(.*?);`).exec(this.#text)?.[1].match(/\b(0x[0-9a-f]+|\d+)/gi);
    const widths = [8, 4, 4, 2, 2, 2, 2, 2, 2, 2, 2];
    return fields
      ?.map((field, at) => Number(field).toString(16).padStart(widths[at], "0"))
      .join("")
      .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  /** The methods of an interface in the order of their slots, each with the C types after `this`. */
  vtable(name) {
    const body = new RegExp(`typedef struct ${name}Vtbl \\{([^}]*)\\}`).exec(this.#text)?.[1] ?? "";
    return [...body.matchAll(/\*\s*(\w+)\)\s*\(([^)]*)\)/g)].map(([, method, parameters]) => ({
      method,
      types: parameters.split(",").slice(1).map(typeOf),
    }));
  }

  /** How a declared interface differs from the headers, in its GUID, slots and parameters. */
  differencesOf({ name, iid, methods }) {
    const vtable = this.vtable(name);
    const guid = this.guid(`IID_${name}`);
    const differences = guid === iid.toLowerCase() ? [] : [`${name} has the IID ${guid}`];
    for (const [method, [slot, ...parameters]] of Object.entries(methods)) {
      const real = vtable[slot];
      const fits = (type, at) => new RegExp(`^(?:${C_TYPES[parameters[at]]})$`).test(type);
      if (real?.method !== method)
        differences.push(`${name} has ${real?.method} in slot ${slot}, not ${method}`);
      else if (real.types.length !== parameters.length || !real.types.every(fits))
        differences.push(`${name}::${method} takes (${real.types.join(", ")})`);
    }
    return differences;
  }

  /** The macros with this prefix that stand for wide strings. */
  strings(prefix) {
    const definitions = this.#macros().matchAll(new RegExp(`#define (${prefix}\\w+) \\(L"(.*)"\\)`, "g"));
    return Object.fromEntries([...definitions].map(([, name, text]) => [name, text]));
  }

  /** The value of each C expression, as 32 bits without a sign. One that the headers lack is left out. */
  evaluate(expressions) {
    const known = new Set(`${this.#text} ${this.#macros()}`.match(/\w+/g));
    const askable = expressions.filter((text) => text.match(/\w+/g).every((word) => known.has(word)));
    const assembly = join(CACHE, "headers.s");
    // Optimising lets the compiler fold constants that a header declares as variables.
    withSource(
      [
        ...this.#includes,
        "void values(void) {",
        ...askable.map((text) => `__asm__ volatile("#value %c0" :: "i"((int)(${text})));`),
        "}",
      ],
      ["-O1", "-S", "-o", assembly, ...this.#flags],
    );
    const values = [...readFileSync(assembly, "utf8").matchAll(/#value (-?\d+)/g)];
    return Object.fromEntries(askable.map((text, at) => [text, Number(values[at][1]) >>> 0]));
  }

  #macros() {
    return withSource(this.#includes, ["-E", "-dM", ...this.#flags]);
  }
}
