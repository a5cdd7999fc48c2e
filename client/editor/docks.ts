// Where each panel goes. Panels take no props: they share the `Editor`, through `useEditor`.

import { lazy } from "react";
import { CallLogPanel } from "../calls/call-log-panel.tsx";
import { ClipsPanel } from "../clips/clips-panel.tsx";
import { CurvesPanel } from "../curves/curves-panel.tsx";
import { FilesPanel } from "../files/files-panel.tsx";
import { GRAPH_TAB } from "../graph/graph-view.ts";
import { HistoryPanel } from "../history/history-panel.tsx";
import { InspectorPanel } from "../inspector/inspector-panel.tsx";
import { CommentsPanel } from "../review/comments-panel.tsx";
import { SceneTreePanel } from "../scene-tree/scene-tree-panel.tsx";
import { TimelinePanel } from "../timeline/timeline-panel.tsx";
import type { Tab } from "../ui/dock.tsx";

const GraphPanel = lazy(async () => ({
  default: (await import("../graph/graph-panel.tsx")).GraphPanel,
}));

export const DOCKS = {
  upperLeft: [{ title: "Files", content: FilesPanel }],
  middleLeft: [{ title: "Scene", content: SceneTreePanel }],
  lowerLeft: [{ title: "Animations", content: ClipsPanel }],
  upperRight: [
    { title: "Inspector", content: InspectorPanel },
    { title: "Comments", content: CommentsPanel },
    { title: "History", content: HistoryPanel },
  ],
  lowerRight: [{ title: "Calls", content: CallLogPanel }],
  bottom: [
    { title: "Timeline", content: TimelinePanel },
    { title: "Curves", content: CurvesPanel },
    { title: GRAPH_TAB, content: GraphPanel },
  ],
} satisfies Record<string, readonly Tab[]>;
