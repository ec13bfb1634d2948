// A real cutpland on free loopback ports, from the folder that CUTPLAN_BIN names.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BIN = process.env.CUTPLAN_BIN ?? join(ROOT, "build", "bin");

// Only a guard against hanging.
export const PATIENCE = 60_000;

export const examplePath = (name) => join(ROOT, "deploy", "examples", name);
export const example = (name) => JSON.parse(readFileSync(examplePath(`${name}.json`), "utf8"));

/** Returns the first true value of condition(). */
export async function until(condition) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const value = await condition();
    if (value) return value;
    assert(Date.now() < deadline, `gave up waiting for ${condition}`);
    await sleep(20);
  }
}

export class Daemon {
  folder = mkdtempSync(join(tmpdir(), "cutplan-"));
  token = undefined;

  /** Started again, it has the same database and HTTP port. */
  async start(...flags) {
    const http = this.url ? new URL(this.url).host : "127.0.0.1:0";
    const words = [
      "--listen",
      "127.0.0.1:0",
      "--http",
      http,
      "--db",
      join(this.folder, "cutplan.db"),
      ...flags,
    ];
    this.log = "";
    this.process = spawn(join(BIN, "cutpland"), words, { stdio: ["ignore", "ignore", "pipe"] });
    this.process.stderr.on("data", (text) => (this.log += text));
    this.url = await until(() => {
      assert.equal(this.process.exitCode, null, this.log);
      return /serving HTTP on (\S+) /.exec(this.log)?.[1];
    });
    return this;
  }

  async stop() {
    if (this.process.exitCode === null && this.process.kill()) await once(this.process, "exit");
    assert.equal(this.process.exitCode, 0, this.log);
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }

  async call(method, request) {
    const response = await fetch(`${this.url}cutplan.v1.PlannerService/${method}`, {
      method: "POST",
      headers: {
        "Content-Type": "application/json",
        ...(this.token && { Authorization: `Bearer ${this.token}` }),
      },
      body: JSON.stringify(request),
    });
    const reply = await response.json();
    assert(response.ok, reply.message);
    return reply;
  }

  /** The job, once it has ended. */
  wait(id) {
    return until(async () => {
      const job = await this.call("GetJob", { id });
      return job.endTime && job;
    });
  }

  async solve(problem, more = {}) {
    return this.wait((await this.call("SubmitJob", { problem, ...more })).id);
  }
}
