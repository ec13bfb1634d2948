// Light or dark: the system's choice, until the user makes one.
import { useEffect, useState } from "preact/hooks";

export type Theme = "light" | "dark";

const KEY = "cutplan.theme";
const CHANGED = "themechange";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function systemTheme(): Theme {
  return systemIsDark.matches ? "dark" : "light";
}

function currentTheme(): Theme {
  const chosen = localStorage.getItem(KEY);
  return chosen === "light" || chosen === "dark" ? chosen : systemTheme();
}

function apply(): void {
  document.documentElement.style.colorScheme = currentTheme();
  dispatchEvent(new Event(CHANGED));
}

export function startTheme(): void {
  systemIsDark.addEventListener("change", apply);
  apply();
}

/** Choosing the system's theme goes back to following it. */
export function chooseTheme(theme: Theme): void {
  if (theme === systemTheme()) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, theme);
  apply();
}

export function useTheme(): Theme {
  const [theme, setTheme] = useState(currentTheme);
  useEffect(() => {
    const update = (): void => setTheme(currentTheme());
    addEventListener(CHANGED, update);
    return () => removeEventListener(CHANGED, update);
  }, []);
  return theme;
}
