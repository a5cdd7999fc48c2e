/** Characters that one engine animates. */
export interface Crowd {
  /** Moves every character on, and writes its bones' local poses. */
  step(delta: number): void;
  /** Position, rotation and scale of one bone of the first character. */
  poseOf(bone: string): number[];
}

/** Where in its clips a character starts, in seconds. No two are alike, so no pose can be shared. */
export function phaseOf(index: number): number {
  return (index * 0.618034) % 1;
}
