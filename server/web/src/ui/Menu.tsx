import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A button that opens a list of buttons or links. Any click closes it, and so does Escape. */
export function Menu({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  const summary = useRef<HTMLElement>(null);
  useEffect(() => {
    const close = (event: Event): void => {
      const menu = details.current;
      if (!menu?.open || (summary.current?.contains(event.target as Node) && event.type === "click")) return;
      if (event instanceof KeyboardEvent && event.key !== "Escape") return;
      if (menu.contains(document.activeElement)) summary.current?.focus();
      menu.open = false;
    };
    const listening = new AbortController();
    for (const type of ["click", "keydown"]) addEventListener(type, close, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <details class="menu" ref={details}>
      <summary class="button" ref={summary}>
        {title}
      </summary>
      <div class="menu-items">{children}</div>
    </details>
  );
}
