import type { VertexGeometry } from "../../../core/preview/frame/spatial-items.ts";

/** The triangles of a mesh, as indices of its vertices. */
export interface Shells {
  /** Connected surfaces that have no hole, in any pose. */
  readonly closed: readonly Uint32Array[];
  readonly open: Uint32Array;
}

/** A shell is closed if its triangles run along each edge as often one way as the other. */
export function findShells(geometry: VertexGeometry): Shells {
  const { indices } = geometry;
  const welded = weld(geometry);
  const parents = welded.slice();
  const rootOf = (vertex: number): number => {
    let root = vertex;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]!]!;
    return root;
  };
  const balances = new Map<number, number>();
  for (let corner = 0; corner < indices.length; corner++) {
    const from = welded[indices[corner]!]!;
    const to = welded[indices[corner % 3 === 2 ? corner - 2 : corner + 1]!]!;
    const edge = Math.min(from, to) * welded.length + Math.max(from, to);
    const balance = (balances.get(edge) ?? 0) + Math.sign(to - from);
    if (balance === 0) balances.delete(edge);
    else balances.set(edge, balance);
    parents[rootOf(from)] = rootOf(to);
  }

  const holed = new Set(Array.from(balances.keys(), (edge) => rootOf(edge % welded.length)));
  const closed = new Map<number, number[]>();
  const open: number[] = [];
  for (const vertex of indices) {
    const root = rootOf(vertex);
    if (holed.has(root)) open.push(vertex);
    else if (closed.has(root)) closed.get(root)!.push(vertex);
    else closed.set(root, [vertex]);
  }
  return {
    closed: Array.from(closed.values(), (shell) => new Uint32Array(shell)),
    open: new Uint32Array(open),
  };
}

/** For each vertex, the first that lies and moves with it. Seams and hard edges split vertices. */
function weld({ positions, joints, weights, morphs }: VertexGeometry): Uint32Array {
  const count = positions.length / 3;
  // With factors that have no common measure, sums are equal only if all their terms are.
  const sums = new Float64Array(count);
  let term = 0;
  for (const numbers of [positions, joints, weights, ...morphs.map((morph) => morph.positions)]) {
    const size = numbers ? numbers.length / count : 0;
    for (let part = 0; part < size; part++) {
      const factor = Math.sin(++term);
      for (let vertex = 0; vertex < count; vertex++) {
        sums[vertex]! += numbers![vertex * size + part]! * factor;
      }
    }
  }
  const firsts = new Map<number, number>();
  return Uint32Array.from(sums, (sum, vertex) => {
    if (!firsts.has(sum)) firsts.set(sum, vertex);
    return firsts.get(sum)!;
  });
}
