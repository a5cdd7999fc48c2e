import { asItems, asNumber, asText } from "../../variant/read.ts";
import type { Report, Request } from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { namesUnder } from "../settings.ts";
import type { Site } from "../site.ts";

const OUTPUT = "output";

/** Hands on what its first input plays. A kind of node that we do not model does the same. */
export class RelayNode extends GraphNode {
  protected override run(request: Request): Report {
    return this.evaluateInput(0, request);
  }
}

/** Nodes wired to one another, and in the end to `output`. */
export class BlendTreeNode extends GraphNode {
  readonly #output: GraphNode;

  constructor(site: Site) {
    super(site);
    const { resource } = site;
    this.#output = new RelayNode({ ...site, prefix: `${site.prefix}${OUTPUT}/` });
    const nodes = new Map([[OUTPUT, this.#output]]);
    for (const name of namesUnder(resource, "nodes")) {
      const child = resource.getObject(`nodes/${name}/node`);
      if (child && name !== OUTPUT) nodes.set(name, site.build(name, child));
    }
    connect(site, nodes);
  }

  protected override run(request: Request): Report {
    return this.#output.evaluate(request);
  }
}

/** Godot's editor refuses a cycle, but two people can each draw half of one. */
function connect(site: Site, nodes: ReadonlyMap<string, GraphNode>): void {
  const list = asItems(site.resource.get("node_connections")) ?? [];
  const consumers = new Map<string, string>();
  for (let at = 0; at + 2 < list.length; at += 3) {
    const [to = "", from = ""] = [asText(list[at]), asText(list[at + 2])];
    const index = asNumber(list[at + 1]) ?? 0;
    const [consumer, source] = [nodes.get(to), nodes.get(from)];
    if (!consumer || !source || from === OUTPUT) continue;

    const chain = [to];
    while (consumers.has(chain.at(-1)!) && chain.at(-1) !== from) {
      chain.push(consumers.get(chain.at(-1)!)!);
    }
    const isCycle = chain.at(-1) === from;
    if (isCycle || consumers.has(from)) {
      const trouble = isCycle
        ? `closes the cycle ${[from, ...chain].join(" > ")}`
        : "is its second";
      site.complain(`has a connection from ${from} to ${to} that ${trouble}; it plays nothing`);
      consumer.inputs.set(index, site.build(`${to}/${index}`, undefined));
    } else {
      consumers.set(from, to);
      consumer.inputs.set(index, source);
    }
  }
}
