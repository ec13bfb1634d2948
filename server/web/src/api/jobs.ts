// Reading a job, and following it while it runs.
import { create } from "@bufbuild/protobuf";
import { useCallback } from "preact/hooks";
import { indexNetwork, type Network } from "../network/network";
import { planner } from "./client";
import { JobState, SampleSchema, type Job, type Sample } from "./messages";
import { useLoad, useSource, type Load } from "./use-load";
import { untilVisible } from "./waiting";

const MOST_SAMPLES = 1000;

export interface LiveJob {
  job: Job;
  /** The cost and bound over time, so far. */
  history: Sample[];
}

export interface JobWithNetwork {
  job: Job;
  network: Network;
}

export function hasEnded(job: Job): boolean {
  return job.state !== JobState.QUEUED && job.state !== JobState.RUNNING;
}

function advance(before: LiveJob, job: Job): LiveJob {
  if (hasEnded(job)) return { job, history: job.result?.stats?.history ?? [] };
  let history = job.attemptCount === before.job.attemptCount ? before.history : [];
  if (!job.progress || job.progress.seconds <= (history.at(-1)?.seconds ?? 0)) return { job, history };
  if (history.length >= MOST_SAMPLES) history = history.filter((_, index) => index % 2 === 0);
  const { seconds, best, lowerBound } = job.progress;
  return { job, history: [...history, create(SampleSchema, { seconds, best, lowerBound })] };
}

/** A browser allows six connections to a host, so a hidden tab lets go of its stream. */
async function* watchWhileVisible(id: string, signal: AbortSignal): AsyncIterable<Job> {
  const hidden = new AbortController();
  document.addEventListener("visibilitychange", () => hidden.abort(), { signal: hidden.signal });
  try {
    yield* planner.watchJob({ id }, { signal: AbortSignal.any([signal, hidden.signal]) });
  } catch (error) {
    if (!hidden.signal.aborted) throw error;
  } finally {
    hidden.abort();
  }
}

async function* follow(id: string, signal: AbortSignal): AsyncIterable<LiveJob> {
  for (;;) {
    const first = await planner.getJob({ id }, { signal });
    let live = advance({ job: first, history: first.progress?.history ?? [] }, first);
    yield live;
    if (!hasEnded(first) && !document.hidden)
      for await (const job of watchWhileVisible(id, signal)) yield (live = advance(live, job));
    if (hasEnded(live.job)) return;
    await untilVisible(signal);
  }
}

export function useLiveJob(id: string): Load<LiveJob> {
  return useSource(useCallback((signal: AbortSignal) => follow(id, signal), [id]));
}

export async function loadNetwork(problemId: string, signal: AbortSignal): Promise<Network> {
  return indexNetwork(await planner.getProblem({ id: problemId }, { signal }));
}

export async function loadJobWithNetwork(id: string, signal: AbortSignal): Promise<JobWithNetwork> {
  const job = await planner.getJob({ id }, { signal });
  return { job, network: await loadNetwork(job.problemId, signal) };
}

export function useJobWithNetwork(id: string): Load<JobWithNetwork> {
  return useLoad(useCallback((signal: AbortSignal) => loadJobWithNetwork(id, signal), [id]));
}
