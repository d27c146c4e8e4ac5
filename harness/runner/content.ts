/** What the test server answers for a path: our scripts under /resources/, and the root's files. */
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { RESOURCES_DIR } from "../paths.js";
import { readBytes, sniffUtf16 } from "../util/files.js";
import type { PageSettings } from "./messages.js";
import { pathWithin } from "./root.js";

export interface Content {
  body: Buffer;
  headers: Record<string, string | string[]>;
}

/** `path` is decoded, and starts with a slash. */
export type ContentSource = (path: string) => Content | undefined;

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".htm": "text/html",
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".txt": "text/plain",
  ".vtt": "text/vtt",
  ".json": "application/json",
  ".pdf": "application/pdf",
  ".xht": "application/xhtml+xml",
  ".xhtml": "application/xhtml+xml",
  ".xml": "application/xml",
  ".gif": "image/gif",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
  ".mp3": "audio/mpeg",
  ".ogg": "audio/ogg",
  ".wav": "audio/wav",
  ".mp4": "video/mp4",
  ".webm": "video/webm",
};

/** Browsers guess differently at text that does not say its encoding, so the server says what the bytes show. */
export function contentOf(path: string, body: Buffer): Content {
  const type = TYPES[extname(path).toLowerCase()] ?? "application/octet-stream";
  const charset = type.startsWith("text/")
    ? (sniffUtf16(body) ?? (isUtf8(body) ? "utf-8" : undefined))
    : undefined;
  return { body, headers: { "content-type": charset ? `${type}; charset=${charset}` : type } };
}

function ourResources(settings: PageSettings): Map<string, Content> {
  const scripts = readdirSync(RESOURCES_DIR).filter((name) => name.endsWith(".js"));
  return new Map(
    scripts.map((name) => {
      const preamble =
        name === "testharnessreport.js" ? `self.aamSettings = ${JSON.stringify(settings)};\n` : "";
      return [
        `/resources/${name}`,
        contentOf(name, Buffer.from(preamble + readFileSync(join(RESOURCES_DIR, name), "utf8"))),
      ];
    }),
  );
}

/** A file of the root. Nothing outside it is served, through a link or otherwise, and nothing hidden. */
export function fileContent(root: string, path: string): Content | undefined {
  const file = join(root, path);
  if (/[\\/]\./.test(path) || pathWithin(root, file) === undefined || !statSync(file).isFile())
    return undefined;
  return contentOf(file, readBytes(file));
}

export function contentSource(root: string, settings: PageSettings): ContentSource {
  const resources = ourResources(settings);
  return (path) => resources.get(path) ?? fileContent(root, path);
}
