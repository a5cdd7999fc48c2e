@tool
export default class Smith extends Node3D {
  blows = 0;

  /** Flagged, so previews run it. */
  @editor_allow_animation_call
  throw_sparks(): void {
    this.blows += 1;
    this.get_node("Anvil/Sparks").restart();
    print("Clang! ", this.blows);
  }

  /** Not flagged, so previews block it: the ingot stays where the animator can see it. */
  collect_ingot(): void {
    this.get_node("Anvil/Ingot").queue_free();
  }
}
