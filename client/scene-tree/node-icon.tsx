import {
  Bone,
  Box,
  Circle,
  Clapperboard,
  Crosshair,
  Film,
  Image,
  Lightbulb,
  type LucideIcon,
  Network,
  Pentagon,
  PersonStanding,
  Sparkles,
  Spline,
  SquareDashed,
  Timer,
  Type,
  Video,
  Volume2,
} from "lucide-react";
import type { ReactNode } from "react";

const ICONS: readonly (readonly [className: RegExp, icon: LucideIcon])[] = [
  [/^AnimationPlayer/, Clapperboard],
  [/^AnimationTree/, Network],
  [/^AnimatedSprite/, Film],
  [/Sprite|Texture/, Image],
  [/Particles/, Sparkles],
  [/^Camera/, Video],
  [/Light/, Lightbulb],
  [/^Audio/, Volume2],
  [/^Skeleton[23]D|^CharacterBody/, PersonStanding],
  [/IK|Modifier|Disperser/, Spline],
  [/Bone/, Bone],
  [/^Marker/, Crosshair],
  [/Collision|Area|Cast[23]D/, SquareDashed],
  [/Mesh|^CSG/, Box],
  [/Polygon|^Line2D/, Pentagon],
  [/Label/, Type],
  [/^Timer/, Timer],
];

const FAMILIES: readonly (readonly [className: RegExp, color: string])[] = [
  [/^Animation/, "--node-animation"],
  [/2D$|^TileMap|^Parallax/, "--node-2d"],
  [/3D$|^GridMap|^Decal/, "--node-3d"],
  [/^Control$|Container$|Button$|Rect$|Label$|Bar$|^Panel/, "--node-control"],
];

/** A node's kind by shape, and its family by Godot's colour. Names decide, so any class gets one. */
export function NodeIcon({ className }: { readonly className: string }): ReactNode {
  const Icon = ICONS.find(([pattern]) => pattern.test(className))?.[1] ?? Circle;
  const color = FAMILIES.find(([pattern]) => pattern.test(className))?.[1] ?? "--text-soft";
  return <Icon color={`var(${color})`} />;
}
