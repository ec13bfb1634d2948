// What is around every page: who the user is, and how the daemon is doing.
import { Code } from "@connectrpc/connect";
import type { ComponentChildren, JSX } from "preact";
import { hasCode, hasToken, planner, setToken } from "../api/client";
import { Role, type Server } from "../api/messages";
import { RoleContext } from "../api/role";
import { useLoad } from "../api/use-load";
import { amount } from "../network/numbers";
import { SignInPage } from "../pages/SignInPage";
import { Icon } from "./Icon";
import { Loaded } from "./states";
import { chooseTheme, useTheme } from "./theme";

const loadServer = (signal: AbortSignal): Promise<Server> => planner.getServer({}, { signal });
const everyFewSeconds = (): number => 3000;

function ThemeButton(): JSX.Element {
  const other = useTheme() === "dark" ? "light" : "dark";
  const label = `Use the ${other} theme`;
  return (
    <button class="quiet" aria-label={label} title={label} onClick={() => chooseTheme(other)}>
      <Icon name={other === "dark" ? "moon" : "sun"} />
    </button>
  );
}

export function Shell({ children }: { children: ComponentChildren }): JSX.Element {
  const load = useLoad(loadServer, everyFewSeconds);
  const server = load.value;
  const signOut = (): void => {
    setToken(null);
    location.reload();
  };
  return (
    <>
      <header class="bar">
        <a class="brand" href="#/">
          <img src="icon.svg" alt="" width="26" height="26" />
          cutplan
        </a>
        {server && (
          <span class="muted optional">
            {amount(server.runningJobCount)} running · {amount(Number(server.queuedJobCount))} queued
          </span>
        )}
        <span class="spacer" />
        {server?.callerName && <bdi class="muted optional">{server.callerName}</bdi>}
        {server && hasToken() && (
          <button class="quiet" onClick={signOut}>
            Sign out
          </button>
        )}
        <ThemeButton />
        {server && server.callerRole >= Role.SUBMIT && (
          <a class="button primary" href="#/new">
            <Icon name="plus" />
            New job
          </a>
        )}
      </header>
      <main>
        {server && load.error ? (
          <p class="notice warn" role="alert">
            <Icon name="alert" />
            The daemon is not answering, so this page may be out of date. Trying again…
          </p>
        ) : null}
        {hasCode(load.error, Code.Unauthenticated) ? (
          <SignInPage onSignIn={load.retry} />
        ) : (
          <Loaded load={load} what="cutplan">
            {({ callerRole }) => <RoleContext.Provider value={callerRole}>{children}</RoleContext.Provider>}
          </Loaded>
        )}
      </main>
      <footer>
        cutplan {server?.version} · <a href="licences.txt">Licences</a>
      </footer>
    </>
  );
}
