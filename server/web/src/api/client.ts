// The one door to the daemon: a generated Connect client, with the user's token.
import { Code, ConnectError, createClient, type Interceptor } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-web";
import { PlannerService } from "./messages";

// Kept for this tab only. Unlike a cookie, it is never sent unless this code sends it.
const TOKEN_KEY = "cutplan.token";

export function hasToken(): boolean {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

export function setToken(token: string | null): void {
  if (token === null) sessionStorage.removeItem(TOKEN_KEY);
  else sessionStorage.setItem(TOKEN_KEY, token);
}

const authorize: Interceptor = (next) => (request) => {
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token !== null) request.header.set("Authorization", `Bearer ${token}`);
  return next(request);
};

// Relative to the page, so that a proxy may serve it all under a prefix.
export const planner = createClient(
  PlannerService,
  createConnectTransport({
    baseUrl: new URL(".", document.baseURI).href,
    useBinaryFormat: true,
    interceptors: [authorize],
  }),
);

export function hasCode(error: unknown, code: Code): boolean {
  return error instanceof ConnectError && error.code === code;
}

/** Whether the same call may work later. A failed fetch has no code of its own. */
export function isPassing(error: unknown): boolean {
  return hasCode(error, Code.Unavailable) || hasCode(error, Code.Unknown);
}

export function explain(error: unknown): string {
  const failure = ConnectError.from(error);
  if (error instanceof ConnectError && failure.cause instanceof TypeError)
    return "The daemon cannot be reached. Check that cutpland is running.";
  return failure.rawMessage;
}
