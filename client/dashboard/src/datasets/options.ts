// The API's ImportOptions, by the file to which they apply.

import type { Role } from "../api/calls";
import { OPTIONS } from "../api/options";
import { type Section, sectionsOf } from "../fields";

/** The sections that are offered only if a file has one of these roles. */
const NEEDS: Record<string, Role[]> = {
  "Reading the items": ["items"],
  "Reading the attributes": ["attributes"],
  "Reading the labels": ["labels"],
  "Reading the properties": ["properties"],
  "Tables of vertices": ["items", "attributes", "labels"],
};

export function importSections(roles: string[]): Section[] {
  return sectionsOf(OPTIONS.import).filter(
    ({ title }) => NEEDS[title]?.some((role) => roles.includes(role)) ?? true,
  );
}
