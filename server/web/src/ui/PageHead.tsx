import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  title: string;
  /** The pages above this one, as their names and links. */
  trail?: [name: string, href: string][];
  badge?: ComponentChildren;
  summary?: ComponentChildren;
  children?: ComponentChildren;
}

export function PageHead({ title, trail, badge, summary, children }: Props): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · cutplan`;
  }, [title]);
  // No page is loaded, so a screen reader would not otherwise know that there is a new one.
  useEffect(() => {
    if (!document.activeElement?.matches("input")) heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <div class="page-head">
      <div>
        {trail && (
          <nav class="trail" aria-label="Breadcrumb">
            {trail.map(([name, link]) => (
              <a key={link} href={link}>
                {name}
              </a>
            ))}
          </nav>
        )}
        <div class="title">
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {badge}
        </div>
        {summary && <p class="summary">{summary}</p>}
      </div>
      <div class="actions">{children}</div>
    </div>
  );
}
