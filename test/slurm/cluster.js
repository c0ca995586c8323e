// A Slurm cluster of one node, in a temporary folder. Its daemons run in the foreground and listen on loopback only.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, openSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

export async function until(fact, holds, seconds = 180) {
  for (const end = Date.now() + 1000 * seconds; !holds(); await setTimeout(50)) {
    if (Date.now() > end) throw new Error(`waited ${seconds} s in vain until ${fact}`);
  }
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

const configuration = (folder, user, [controllerPort, nodePort]) => `ClusterName=subdet
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
AuthType=auth/munge
# A job that is requeued waits until its credential has expired.
AuthInfo=socket=${folder}/munge.socket,cred_expire=5
SlurmUser=${user}
SlurmdUser=${user}
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
`;

export class Cluster {
  folder = mkdtempSync(join(tmpdir(), "subdet-slurm-"));
  daemons = [];
  env = {
    ...process.env,
    SLURM_CONF: join(this.folder, "slurm.conf"),
    PATH: [join(this.folder, "bin"), process.env.PATH, "/usr/sbin"].join(delimiter),
  };

  /** Runs a command in the folder, with `subdet` on the path. */
  run(command, ...words) {
    const options = { cwd: this.folder, env: this.env, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 };
    return execFileSync(command, words, options);
  }

  succeeds(command, ...words) {
    try {
      return this.run(command, ...words);
    } catch {
      return undefined;
    }
  }

  async daemon(command, ...words) {
    const log = openSync(join(this.folder, `${command}.log`), "w");
    const child = spawn(command, words, { env: this.env, stdio: ["ignore", log, log] });
    await once(child, "spawn").catch(() => {
      throw new Error(`${command} is not installed; on Debian, install slurmctld slurmd slurm-client munge`);
    });
    this.daemons.push({ child, ended: once(child, "exit") });
  }

  async start() {
    const { folder } = this;
    // munged wants a socket that every user can reach.
    chmodSync(folder, 0o755);
    for (const name of ["bin", "state", "spool"]) mkdirSync(join(folder, name));
    symlinkSync(resolve("dist/bin/subdet.cjs"), join(folder, "bin/subdet"));
    writeFileSync(join(folder, "munge.key"), randomBytes(128), { mode: 0o600 });
    writeFileSync(this.env.SLURM_CONF, configuration(folder, userInfo().username, await freePorts(2)));
    const socket = `--socket=${folder}/munge.socket`;
    const files = ["key", "pid", "seed"].map((kind) => `--${kind}-file=${folder}/munge.${kind}`);
    await this.daemon("munged", "--foreground", socket, ...files);
    await until("munge answers", () => this.succeeds("munge", "--no-input", socket), 20);
    await this.daemon("slurmctld", "-D");
    await this.daemon("slurmd", "-D", "-N", "localhost");
    await until("the node is idle", () => this.succeeds("sinfo", "--noheader", "--format=%t")?.trim() === "idle", 60);
  }

  /** Ends the jobs, and then the daemons that were started here, by their own process ids. */
  async stop() {
    if (this.daemons.length === 3 && this.succeeds("scancel", "--partition=main") !== undefined) {
      await until("the jobs have ended", () => !this.succeeds("squeue", "--noheader"), 30).catch(console.error);
    }
    for (const { child, ended } of this.daemons.reverse()) {
      child.kill();
      await ended;
    }
    rmSync(this.folder, { recursive: true });
  }
}
