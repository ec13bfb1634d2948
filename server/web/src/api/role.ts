import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { Role } from "./messages";

/** What the user may do. The daemon enforces it; the page only leaves out what would be refused. */
export const RoleContext = createContext(Role.READ_ONLY);

export function useHasRole(least: Role): boolean {
  return useContext(RoleContext) >= least;
}
