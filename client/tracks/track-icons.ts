import {
  Activity,
  Film,
  type LucideIcon,
  Move3d,
  Rotate3d,
  Scale3d,
  SlidersHorizontal,
  Spline,
  SquareFunction,
  Volume2,
} from "lucide-react";
import type { TrackType } from "../../core/animation/clip.ts";

export const TRACK_ICONS: Record<TrackType, LucideIcon> = {
  value: SlidersHorizontal,
  position_3d: Move3d,
  rotation_3d: Rotate3d,
  scale_3d: Scale3d,
  blend_shape: Activity,
  method: SquareFunction,
  bezier: Spline,
  audio: Volume2,
  animation: Film,
};
