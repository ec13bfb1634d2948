import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { planner } from "../../api/client";
import { hasEnded } from "../../api/jobs";
import { Role, type Job, type ListJobsResponse } from "../../api/messages";
import { useHasRole } from "../../api/role";
import { useLoad } from "../../api/use-load";
import { dateAndTime, timeAgo } from "../../network/numbers";
import { jobTitle } from "../../network/words";
import { PageHead } from "../../ui/PageHead";
import { go, href, jobsHref } from "../../ui/route";
import { Empty, Loaded } from "../../ui/states";
import { Table, type Column } from "../../ui/Table";
import { standingColumns } from "./columns";
import { Filters, requestOf } from "./Filters";
import { Labels } from "./Labels";

const refresh = ({ jobs }: ListJobsResponse): number => (jobs.every(hasEnded) ? 2000 : 700);

function Identity({ job }: { job: Job }): JSX.Element {
  return (
    <>
      <a class="name" href={href("jobs", job.id)}>
        {jobTitle(job)}
      </a>
      <div class="muted small">
        Job {job.id}
        {job.sweepId ? (
          <>
            {" · "}
            <a href={href("sweeps", job.sweepId)}>sweep {job.sweepId}</a>
          </>
        ) : (
          job.parentJobId && ` · re-run of ${job.parentJobId}`
        )}
      </div>
    </>
  );
}

const COLUMNS: Column<Job>[] = [
  { title: "Network", cell: (job) => <Identity job={job} /> },
  ...standingColumns((job: Job) => job),
  { title: "Labels", kinds: "optional", cell: (job) => <Labels job={job} /> },
  {
    title: "Submitted",
    kinds: "optional number",
    cell: ({ createTime }) =>
      createTime && (
        <span class="muted" title={dateAndTime(createTime)}>
          {timeAgo(createTime)}
        </span>
      ),
  },
];

function NoJobs({ filtered }: { filtered: boolean }): JSX.Element {
  const maySubmit = useHasRole(Role.SUBMIT);
  return filtered ? (
    <Empty title="No job matches">
      <a class="button" href="#/">
        Clear the filters
      </a>
    </Empty>
  ) : (
    <Empty title="No jobs yet">
      <p>
        Give cutplan your sites, the links that could be built and the failures to survive, and it finds the
        cheapest design it can.
      </p>
      {maySubmit && (
        <a class="button primary" href="#/new">
          Plan a network
        </a>
      )}
    </Empty>
  );
}

export function JobsPage({ query }: { query: URLSearchParams }): JSX.Element {
  const load = useLoad(
    useCallback((signal: AbortSignal) => planner.listJobs(requestOf(query), { signal }), [query]),
    refresh,
  );
  const [ticked, setTicked] = useState(() => query.getAll("compare").slice(0, 1));
  const toggle = (id: string): void =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked.slice(-1), id]);
  const tick: Column<Job> = {
    title: "Compare",
    kinds: "tool",
    cell: (job) => (
      <input
        type="checkbox"
        aria-label={`Compare job ${job.id}`}
        checked={ticked.includes(job.id)}
        disabled={!job.result?.design}
        onChange={() => toggle(job.id)}
      />
    ),
  };
  const page = (token: string): string => jobsHref({ ...Object.fromEntries(query), page: token });
  return (
    <>
      <PageHead title="Jobs">
        {ticked.length === 1 && <span class="muted">Tick another to compare with job {ticked[0]}.</span>}
        {ticked.length === 2 && (
          <button class="primary" onClick={() => go("compare", ...ticked)}>
            Compare jobs {ticked.join(" and ")}
          </button>
        )}
      </PageHead>
      <Filters query={query} />
      <section class="card" aria-busy={load.stale}>
        <Loaded load={load} what="the jobs">
          {({ jobs, nextPageToken }) => (
            <>
              {jobs.length === 0 ? (
                <NoJobs filtered={query.size > 0} />
              ) : (
                <Table label="Jobs" columns={[tick, ...COLUMNS]} rows={jobs} keyOf={(job) => job.id} />
              )}
              {(nextPageToken || query.has("page")) && (
                <nav class="table-foot" aria-label="Pages">
                  {query.has("page") && (
                    <a class="button" href={page("")}>
                      Newest
                    </a>
                  )}
                  {nextPageToken && (
                    <a class="button" href={page(nextPageToken)}>
                      Older
                    </a>
                  )}
                </nav>
              )}
            </>
          )}
        </Loaded>
      </section>
    </>
  );
}
