import type { Vocabulary } from "../vocabulary.js";

export const vocabulary: Vocabulary = { facts: {}, families: {}, methods: [], events: [] };
