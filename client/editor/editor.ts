import { batch, computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type * as Y from "yjs";
import { type Clip, EMPTY_CLIP } from "../../core/animation/clip.ts";
import { keysOf } from "../../core/animation/compression/decompress.ts";
import type { Node } from "../../core/scene/node.ts";
import { parseNodePath } from "../../core/scene/node-path.ts";
import type { ScriptPlace } from "../../core/scripts/script-set.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { User } from "../accounts/session.ts";
import { Calls } from "../calls/calls.ts";
import { type ClipChoice, type ClipEntry, findEntry } from "../clips/clip-entries.ts";
import { CurveView } from "../curves/curve-view.ts";
import { GraphView } from "../graph/graph-view.ts";
import { Checkout } from "../history/checkout.ts";
import { Comparison } from "../history/comparison.ts";
import { mayEdit } from "../members/roles.ts";
import { Posing } from "../posing/posing.ts";
import { Peers } from "../presence/peers.ts";
import type { Project } from "../projects/projects.ts";
import { Comments } from "../review/comments.ts";
import { storageOf } from "../scripts/script-place.ts";
import { type FileEntry, ProjectFiles } from "../sync/project-files.ts";
import type { Retiming } from "../timeline/retiming.ts";
import { TimelineView } from "../timeline/timeline-view.ts";
import { ViewportSettings } from "../viewport/viewport-settings.ts";
import type { EditorLink } from "./editor-link.ts";
import { NO_KEYS, resolveSelection } from "./key-selection.ts";
import { OpenScene } from "./open-scene.ts";
import { Playback } from "./playback.ts";
import { Preview } from "./preview.ts";

/** What the operations of `core/document` need to find a clip. */
export interface EditableClip {
  readonly doc: Y.Doc;
  readonly clipId: string;
}

/**
 * What one person has open in a project. Panels read these signals, and change documents through
 * the operations of `core/document`; the change comes back to them as anyone else's would.
 */
export class Editor {
  readonly projectId: string;
  readonly user: User;
  readonly role = signal<Project["role"]>("viewer");
  readonly canEdit = computed(
    (): boolean => mayEdit(this.role.value) && !this.checkout.version.value,
  );
  readonly files: ProjectFiles;
  readonly scene: OpenScene;

  readonly choice = signal<ClipChoice>();
  readonly entry: ReadonlySignal<ClipEntry | undefined> = computed(() =>
    findEntry(this.scene.entries.value, this.choice.value),
  );
  readonly #storedClip = computed(() => this.entry.value?.clip ?? EMPTY_CLIP);
  /** The open clip as its document now has it; an empty one when none is open. */
  readonly clip: ReadonlySignal<Clip> = computed(() => withKeysShown(this.#storedClip.value));
  /** Undefined when this person may not change the open clip. */
  readonly editable = computed((): EditableClip | undefined => {
    const source = this.entry.value?.source;
    const doc = source && this.editableDocument(source.path);
    return doc && { doc, clipId: source.sectionId };
  });

  readonly selection = signal(NO_KEYS);
  readonly selected = computed(() => resolveSelection(this.clip.value, this.selection.value));
  /** How the selected keys are being dragged. Others see it as presence until it commits. */
  readonly retiming = signal<Retiming>();
  /** While a gesture lasts: gives the open clip as it would leave it, for the preview to show. */
  readonly gesture = signal<(clip: Clip) => Clip>();
  /** A path from the scene's root. */
  readonly selectedNode = signal<string>();

  /** The script that is open beside the viewport, and the path of the file that holds it. */
  readonly script = signal<ScriptPlace>();
  readonly scriptPath = computed(() => this.script.value && storageOf(this.script.value.file).path);
  /** Titles of tabs, the last chosen first. Each dock shows the first that it has. */
  readonly chosenTabs = signal<readonly string[]>([]);
  readonly isBottomExpanded = signal(false);
  /** The `editorId` of the peer whose view and playback this editor mirrors. */
  readonly following = signal<string>();

  readonly playback = new Playback(this.clip);
  readonly timeline = new TimelineView(this.clip);
  readonly viewport: ViewportSettings = new ViewportSettings(this);
  readonly posing: Posing = new Posing(this);
  readonly checkout: Checkout = new Checkout(this);
  readonly comparison: Comparison = new Comparison(this);
  readonly comments = new Comments();
  /** The file whose history was asked for, until another scene is opened. */
  readonly historyPath = signal<string>();
  readonly curves: CurveView = new CurveView(this);
  readonly graph: GraphView = new GraphView(this);
  readonly calls: Calls;
  readonly preview: Preview;
  readonly peers: Peers;

  readonly link = computed((): EditorLink => {
    const { player, name } = this.entry.value ?? {};
    return {
      file: this.scene.path.value,
      draft: this.checkout.draft.value?.id,
      player,
      clip: name,
    };
  });

  constructor(project: Project, user: User, files: readonly FileEntry[]) {
    this.projectId = project.id;
    this.user = user;
    this.role.value = project.role;
    const owner = {
      projectId: project.id,
      userId: user.id,
      mayEdit: () => mayEdit(this.role.peek()),
    };
    this.files = new ProjectFiles(owner);
    this.files.list.value = files;
    this.scene = new OpenScene(this.files);
    this.calls = new Calls(this);
    this.preview = new Preview(this);
    const identity = computed(() => this.entry.value?.identity);
    this.peers = new Peers(this.files.documents, identity, this.clip);
  }

  /** Opens a scene, model or library: on `choice`, or else on the clip that it suggests. */
  openScene(path: string, choice?: ClipChoice): void {
    if (path === this.scene.path.peek() && !choice) return;
    batch(() => {
      if (path !== this.scene.path.peek()) this.selectedNode.value = undefined;
      this.historyPath.value = undefined;
      this.choice.value = choice;
      this.scene.open(path);
    });
  }

  /** The inspector turns from keys to the node. */
  selectNode(path: string | undefined): void {
    batch(() => {
      this.selectedNode.value = path;
      this.selection.value = NO_KEYS;
    });
  }

  showTab(title: string): void {
    this.chosenTabs.value = [title, ...this.chosenTabs.peek().filter((other) => other !== title)];
  }

  /** The node at rest to which a track of the open clip leads. Reads signals. */
  targetOf(trackPath: string): Node | undefined {
    return this.entry.value?.root?.findNode(parseNodePath(trackPath).node);
  }

  /** The open document of a file, if this person may change it. Reads signals. */
  editableDocument(path: string): Y.Doc | undefined {
    return this.canEdit.value ? this.files.documents.value.get(path)?.doc : undefined;
  }

  /** Like `editable`, but throws the reason when there is none. */
  clipToEdit(): EditableClip {
    const editable = this.editable.peek();
    if (editable) return editable;
    if (this.checkout.version.peek()) throw new InputError("Restore this version to edit it.");
    if (!this.canEdit.peek()) throw new InputError("Ask an owner to make you an editor.");
    throw new InputError("This animation is no longer open. Choose one under Animations.");
  }
}

/** The keys of compressed tracks can be seen and copied, though not changed. */
function withKeysShown(clip: Clip): Clip {
  if (!clip.compression) return clip;
  return { ...clip, tracks: clip.tracks.map((track) => ({ ...track, keys: keysOf(clip, track) })) };
}
