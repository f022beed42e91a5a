// What is known of the server, and the token by which it knows us.

import { computed, signal } from "@preact/signals";

import { recall, remember } from "../storage";
import type { Server } from "./types";

const TOKEN_KEY = "lode.token";

export const token = signal(recall(TOKEN_KEY) ?? "");
export const needsToken = signal(false);
export const reachable = signal(true);
export const server = signal<Server | undefined>(undefined);
export const mayWrite = computed(() => server.value?.read_only === false);

/** Keeps the token for this tab or, if `lasting`, for this browser. An empty one signs out. */
export function setToken(text: string, lasting = false): void {
  remember(TOKEN_KEY, lasting ? text : "", "localStorage");
  remember(TOKEN_KEY, text, "sessionStorage");
  token.value = text;
}
