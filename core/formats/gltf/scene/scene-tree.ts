import type { Node, Skin } from "@gltf-transform/core";
import type { ResourceReference } from "../../../variant/variant.ts";
import type { Warn } from "../conversion.ts";
import type { ModelFile } from "../file/open-document.ts";
import { cleanNodeName, NameScope, withoutHint } from "../names.ts";
import { type Bone, findBoneNodes, makeBones, type Skeleton } from "./skeletons.ts";

/** What a node of the imported scene stands for. */
export type Role =
  | { readonly kind: "root" }
  /** A glTF node: where it is and what it holds. */
  | { readonly kind: "node"; readonly source: Node }
  /** Only where a glTF node is, under the class `type`. */
  | { readonly kind: "place"; readonly source: Node; readonly type: string }
  /** Only what a glTF node holds: a bone puts it in its place. */
  | { readonly kind: "content"; readonly source: Node }
  | { readonly kind: "skinned mesh"; readonly source: Node }
  | { readonly kind: "skeleton"; readonly skeleton: Skeleton }
  | { readonly kind: "attachment"; readonly bone: Bone }
  | { readonly kind: "player"; readonly library: ResourceReference };

export interface TreeNode {
  readonly name: string;
  /** From the root, which is ".". */
  readonly path: string;
  readonly role: Role;
  readonly children: TreeNode[];
  readonly childNames: NameScope;
}

const SKELETON_NAME = "Skeleton3D";

/** Hints that leave a mesh's name, and the class that then replaces it, if it is not drawn. */
const MESH_HINTS = new Map([
  ["col", undefined],
  ["convcol", undefined],
  ["colonly", "StaticBody3D"],
  ["convcolonly", "StaticBody3D"],
  ["navmesh", "NavigationRegion3D"],
]);

/** The nodes that Godot's importer makes of a model, and the paths by which tracks reach them. */
export class SceneTree {
  readonly root: TreeNode;
  /** No two nodes of a model share a name, wherever they are. */
  readonly nodeNames = new NameScope();
  readonly bones: ReadonlyMap<Node, Bone>;
  readonly #names = new Map<Node, string>();
  readonly #skeletons = new Map<Skeleton, TreeNode>();
  readonly #attachments = new Map<Bone, TreeNode>();
  readonly #places = new Map<Node, TreeNode>();
  readonly #meshes = new Map<Node, TreeNode>();
  readonly #skinnedMeshes = new Set<Node>();

  constructor(file: ModelFile, warn: Warn) {
    const nodes = file.root.listNodes();
    const boneNodes = findBoneNodes(file.root);
    this.nodeNames.claim(SKELETON_NAME);
    for (const node of nodes.filter((each) => !boneNodes.has(each))) {
      this.#names.set(node, this.nodeNames.claim(cleanNodeName(wantedName(node))));
    }
    this.bones = makeBones(file.root, boneNodes, this.nodeNames);
    for (const { node, name } of this.bones.values()) this.#names.set(node, cleanNodeName(name));

    const top = file.hasSingleRoot ? file.topNodes[0] : undefined;
    if (top && !boneNodes.has(top) && !isSkinnedMesh(top)) {
      this.root = makeNode(this.#names.get(top)!, ".", { kind: "node", source: top });
      this.#index(this.root);
      this.#visitAll(top.listChildren(), this.root);
    } else {
      this.root = makeNode(cleanNodeName(file.name) || "Scene", ".", { kind: "root" });
      this.#visitAll(file.topNodes, this.root);
    }
    const skinned = nodes.filter((node) => this.#skinnedMeshes.has(node));
    this.#addSkinnedMeshes(skinned, file.root.listSkins(), warn);
  }

  addPlayer(library: ResourceReference): void {
    this.#add(this.root, "AnimationPlayer", { kind: "player", library });
  }

  /** The track path that moves `node`. Undefined when nothing in the scene would move. */
  transformPath(node: Node): string | undefined {
    const bone = this.bones.get(node);
    if (!bone) return this.#places.get(node)?.path;
    const skeleton = this.#skeletons.get(bone.skeleton);
    return skeleton && `${skeleton.path}:${bone.name}`;
  }

  /** The path of the MeshInstance3D that shows the mesh of `node`. */
  meshPath(node: Node): string | undefined {
    return this.#meshes.get(node)?.path;
  }

  #visitAll(nodes: readonly Node[], parent: TreeNode): void {
    for (const node of nodes) {
      const bone = this.bones.get(node);
      if (!bone && withoutHint(this.#names.get(node)!, "noimp") !== undefined) continue;
      if (isSkinnedMesh(node)) this.#skinnedMeshes.add(node);
      const holder = bone ? this.#addBone(bone, parent) : this.#addNode(node, parent);
      this.#visitAll(node.listChildren(), holder);
    }
  }

  /** Gives the node under which the bone's children go. */
  #addBone(bone: Bone, parent: TreeNode): TreeNode {
    const { node: source, skeleton } = bone;
    const holder =
      this.#skeletons.get(skeleton) ??
      this.#add(parent, SKELETON_NAME, { kind: "skeleton", skeleton });
    if (!hasContent(source) || isSkinnedMesh(source)) return holder;
    return this.#add(this.#attachmentOf(bone), this.#names.get(source)!, {
      kind: "content",
      source,
    });
  }

  #addNode(source: Node, parent: TreeNode): TreeNode {
    // A skinned mesh goes to its skeleton. Something stays behind only to hold its children.
    if (isSkinnedMesh(source) && source.listChildren().length === 0) return parent;
    const isOnBone = parent.role.kind === "skeleton";
    const holder = isOnBone ? this.#attachmentOf(this.bones.get(source.getParentNode()!)!) : parent;
    const name = this.#names.get(source)!;
    if (isSkinnedMesh(source)) {
      return this.#add(holder, name, { kind: "place", source, type: "Node3D" });
    }
    for (const [hint, type] of source.getMesh() ? MESH_HINTS : []) {
      const stem = withoutHint(name, hint);
      if (!stem) continue;
      const role: Role = type ? { kind: "place", source, type } : { kind: "node", source };
      return this.#add(holder, !type && holder.childNames.has(stem) ? name : stem, role);
    }
    return this.#add(holder, name, { kind: "node", source });
  }

  #addSkinnedMeshes(sources: readonly Node[], skins: readonly Skin[], warn: Warn): void {
    const skeletons = new Map(
      skins.map((skin) => [skin, this.bones.get(skin.listJoints()[0]!)!.skeleton]),
    );
    for (const source of sources) {
      const name = this.#names.get(source)!;
      const holder = this.#skeletons.get(skeletons.get(source.getSkin()!)!);
      if (!holder) warn(`the joints of "${name}" are not in the scene, so it will not bend`);
      this.#add(holder ?? this.root, name, { kind: holder ? "skinned mesh" : "content", source });
    }
  }

  #attachmentOf(bone: Bone): TreeNode {
    const skeleton = this.#skeletons.get(bone.skeleton)!;
    return (
      this.#attachments.get(bone) ??
      this.#add(skeleton, this.#names.get(bone.node)!, { kind: "attachment", bone })
    );
  }

  #add(parent: TreeNode, wanted: string, role: Role): TreeNode {
    const name = parent.childNames.claim(wanted);
    const node = makeNode(name, parent === this.root ? name : `${parent.path}/${name}`, role);
    parent.children.push(node);
    this.#index(node);
    return node;
  }

  #index(node: TreeNode): void {
    const { role } = node;
    if (role.kind === "skeleton") this.#skeletons.set(role.skeleton, node);
    if (role.kind === "attachment") this.#attachments.set(role.bone, node);
    if (role.kind === "node" || role.kind === "place") this.#places.set(role.source, node);
    if ("source" in role && role.kind !== "place") this.#meshes.set(role.source, node);
  }
}

function makeNode(name: string, path: string, role: Role): TreeNode {
  return { name, path, role, children: [], childNames: new NameScope() };
}

function wantedName(node: Node): string {
  if (node.getName()) return node.getName();
  if (node.getMesh()) return "Mesh";
  return node.getCamera() ? "Camera" : "Node";
}

function isSkinnedMesh(node: Node): boolean {
  return node.getMesh() !== null && node.getSkin() !== null;
}

function hasContent(node: Node): boolean {
  return Boolean(node.getMesh() ?? node.getCamera() ?? node.getExtension("KHR_lights_punctual"));
}
