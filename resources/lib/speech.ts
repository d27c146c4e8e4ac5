import { askRunner, hasDriver } from "./channel.js";
import { pageReady } from "./session.js";
import { testharness } from "./testharness.js";

/** `aam.speechAfter` */
export async function speechAfter(keys: string): Promise<string[]> {
  await pageReady();
  const answer = hasDriver()
    ? await askRunner("speech.after", { keys: String(keys) })
    : { unavailable: "Speech needs `aam run`." };
  return "speech" in answer
    ? answer.speech
    : testharness.assert_implements_optional(false, answer.unavailable);
}
