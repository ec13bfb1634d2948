import { render, type JSX } from "preact";
import { useEffect } from "preact/hooks";
import { ComparePage } from "./pages/compare/ComparePage";
import { JobPage } from "./pages/job/JobPage";
import { JobsPage } from "./pages/jobs/JobsPage";
import { NewJobPage } from "./pages/new/NewJobPage";
import { RerunPage } from "./pages/rerun/RerunPage";
import { NewSweepPage } from "./pages/sweep/NewSweepPage";
import { SweepPage } from "./pages/sweep/SweepPage";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/table.css";
import "./styles/map.css";
import "./styles/chart.css";
import { useRoute, type Route } from "./ui/route";
import { Shell } from "./ui/Shell";
import { Empty } from "./ui/states";
import { startTheme } from "./ui/theme";

function Page({ path, query }: Route): JSX.Element {
  const [kind, id, more] = path;
  if (path.length === 0) return <JobsPage query={query} />;
  if (path.length === 1 && kind === "new") return <NewJobPage />;
  if (path.length === 2 && kind === "jobs") return <JobPage id={id} />;
  if (path.length === 2 && kind === "sweeps") return <SweepPage id={id} />;
  if (path.length === 3 && kind === "jobs" && more === "rerun") return <RerunPage id={id} />;
  if (path.length === 3 && kind === "jobs" && more === "sweep") return <NewSweepPage id={id} />;
  if (path.length === 3 && kind === "compare") return <ComparePage baseId={id} otherId={more} />;
  return (
    <Empty title="There is no such page">
      <a class="button" href="#/">
        See all jobs
      </a>
    </Empty>
  );
}

function App(): JSX.Element {
  const route = useRoute();
  const key = route.path.join("/");
  useEffect(() => scrollTo(0, 0), [key]);
  return (
    <Shell>
      <Page key={key} {...route} />
    </Shell>
  );
}

startTheme();
document.body.replaceChildren();
render(<App />, document.body);
