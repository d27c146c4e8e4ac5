import type { Verification } from "../../core/contract/session.js";
import { MappingTables } from "../session/tables.js";
import { type ContentSource, contentSource } from "./content.js";
import type { RunPlan } from "./options.js";

/** What all the tests of a run share. */
export interface PageContext {
  content: ContentSource;
  tables: MappingTables;
  timeoutMultiplier: number;
  signal?: AbortSignal;
  onBound?: (test: string, verification: Verification) => void;
}

export function pageContext(plan: RunPlan): PageContext {
  const { root, apis, tables, timeoutMultiplier, ownDisplay = false, signal, onBound } = plan;
  const content = contentSource(root, { apis, timeoutMultiplier, showResults: ownDisplay });
  return { content, tables: new MappingTables([root], tables), timeoutMultiplier, signal, onBound };
}
