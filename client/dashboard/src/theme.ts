import { computed, effect, signal } from "@preact/signals";

import { recall, remember } from "./storage";

export type Theme = "light" | "dark";

const THEME_KEY = "lode.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const ofSystem = signal<Theme>(prefersDark.matches ? "dark" : "light");
prefersDark.onchange = ({ matches }) => (ofSystem.value = matches ? "dark" : "light");
const chosen = signal(recall(THEME_KEY));

export const theme = computed<Theme>(() =>
  chosen.value === "light" || chosen.value === "dark" ? chosen.value : ofSystem.value,
);

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const other = theme.value === "dark" ? "light" : "dark";
  chosen.value = other === ofSystem.value ? "" : other;
  remember(THEME_KEY, chosen.value, "localStorage");
}
