// No container is run here. tests/cluster/topology.test.ts runs the same parts as plain processes.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { validate } from "dockerfile-utils";
import { Deployment } from "kubernetes-models/apps/v1/Deployment";
import { Ingress } from "kubernetes-models/networking.k8s.io/v1/Ingress";
import { PodDisruptionBudget } from "kubernetes-models/policy/v1/PodDisruptionBudget";
import { Service } from "kubernetes-models/v1/Service";
import { expect, it } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { readSettings } from "../server/settings.ts";
import { isInstalled } from "../tests/support/programs.ts";

const read = (file) => readFileSync(path.join(PACKAGE_ROOT, file), "utf8");

/** Throws for a value that the server would refuse, and gives the names that it would ignore. */
function unknownSettings(environment) {
  const unread = new Set(Object.keys(environment).filter((name) => !name.startsWith("XDG_")));
  const get = (target, name) => (unread.delete(name) ? target[name] : undefined);
  readSettings(new Proxy(environment, { get }));
  return [...unread];
}

it("has a valid Dockerfile, which copies all that the package ships and does not run as root", () => {
  const dockerfile = read("infra/Dockerfile");
  expect(validate(dockerfile)).toEqual([]);
  expect(dockerfile).toMatch(/^USER [1-9]/m);
  for (const shipped of JSON.parse(read("package.json")).files) {
    expect(dockerfile).toContain(`/app/${shipped} ${shipped}\n`);
  }
});

it("has a valid Compose file, whose servers are those of the proxy", ({ skip }) => {
  skip(!isInstalled("docker-compose"), "needs docker-compose");
  const env = { PATH: process.env.PATH, POSTGRES_PASSWORD: "secret" };
  const { services } = parse(
    execFileSync("docker-compose", ["config"], { cwd: PACKAGE_ROOT, env, encoding: "utf8" }),
  );
  const upstreams = read("infra/nginx.conf").match(/(?<=server )[\w-]+(?=:4600)/g);
  expect(upstreams).toEqual(Object.keys(services.proxy.depends_on));
  for (const name of [...upstreams, "worker"]) {
    expect(unknownSettings(services[name].environment)).toEqual([]);
    expect(existsSync(path.join(PACKAGE_ROOT, services[name].build.dockerfile))).toBe(true);
  }
});

it("has Kubernetes manifests that fit the API's schemas", () => {
  const kinds = { Deployment, Ingress, PodDisruptionBudget, Service };
  const { resources, configMapGenerator } = parse(read("infra/kubernetes/kustomization.yaml"));
  const manifests = resources.flatMap((file) =>
    parseAllDocuments(read(`infra/kubernetes/${file}`)).map((document) => document.toJS()),
  );
  expect(new Set(manifests.map(({ kind }) => kind))).toEqual(new Set(Object.keys(kinds)));
  for (const manifest of manifests) new kinds[manifest.kind](manifest).validate();
  const settings = configMapGenerator[0].literals.map((line) => line.split("="));
  expect(unknownSettings(Object.fromEntries(settings))).toEqual([]);
});
