import { shared } from "./shared.js";

/** `setTimeout`, taken by the first of our scripts, before a test can replace it. */
export const timer = shared("timer", () => setTimeout.bind(window));
