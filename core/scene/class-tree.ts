// Godot's inheritance, for the classes that scenes commonly hold.

/** Each class, and those that extend it directly. */
const SUBCLASSES: Readonly<Record<string, string>> = {
  Object: "Node RefCounted",
  RefCounted: "Resource",
  Node: `CanvasItem Node3D AnimationMixer AudioStreamPlayer CanvasLayer HTTPRequest
    InstancePlaceholder MultiplayerSpawner MultiplayerSynchronizer NavigationAgent2D
    NavigationAgent3D ResourcePreloader ShaderGlobalsOverride Timer Viewport WorldEnvironment`,
  AnimationMixer: "AnimationPlayer AnimationTree",
  CanvasLayer: "ParallaxBackground",
  Viewport: "SubViewport Window",
  Window: "AcceptDialog Popup",

  CanvasItem: "Node2D Control",
  Node2D: `AnimatedSprite2D AudioListener2D AudioStreamPlayer2D BackBufferCopy Bone2D Camera2D
    CanvasGroup CanvasModulate CollisionObject2D CollisionPolygon2D CollisionShape2D CPUParticles2D
    GPUParticles2D Joint2D Light2D LightOccluder2D Line2D Marker2D MeshInstance2D
    MultiMeshInstance2D NavigationLink2D NavigationObstacle2D NavigationRegion2D Parallax2D
    ParallaxLayer Path2D PathFollow2D Polygon2D RayCast2D RemoteTransform2D ShapeCast2D Skeleton2D
    Sprite2D TileMap TileMapLayer TouchScreenButton VisibleOnScreenNotifier2D`,
  CollisionObject2D: "Area2D PhysicsBody2D",
  PhysicsBody2D: "CharacterBody2D RigidBody2D StaticBody2D",
  RigidBody2D: "PhysicalBone2D",
  StaticBody2D: "AnimatableBody2D",
  Joint2D: "DampedSpringJoint2D GrooveJoint2D PinJoint2D",
  Light2D: "DirectionalLight2D PointLight2D",
  VisibleOnScreenNotifier2D: "VisibleOnScreenEnabler2D",

  Control: `BaseButton ColorRect Container GraphEdit ItemList Label LineEdit MenuBar NinePatchRect
    Panel Range ReferenceRect RichTextLabel Separator TabBar TextEdit TextureRect Tree
    VideoStreamPlayer`,
  BaseButton: "Button LinkButton TextureButton",
  Button: "CheckBox CheckButton ColorPickerButton MenuButton OptionButton",
  Container: `AspectRatioContainer BoxContainer CenterContainer FlowContainer FoldableContainer
    GridContainer MarginContainer PanelContainer ScrollContainer SplitContainer
    SubViewportContainer TabContainer`,
  BoxContainer: "HBoxContainer VBoxContainer",
  FlowContainer: "HFlowContainer VFlowContainer",
  SplitContainer: "HSplitContainer VSplitContainer",
  Range: "ProgressBar ScrollBar Slider SpinBox TextureProgressBar",
  ScrollBar: "HScrollBar VScrollBar",
  Slider: "HSlider VSlider",
  Separator: "HSeparator VSeparator",
  TextEdit: "CodeEdit",

  Node3D: `AudioListener3D AudioStreamPlayer3D BoneAttachment3D Camera3D CollisionObject3D
    CollisionPolygon3D CollisionShape3D GridMap Joint3D LightmapProbe Marker3D NavigationLink3D
    NavigationObstacle3D NavigationRegion3D Path3D PathFollow3D RayCast3D RemoteTransform3D
    ShapeCast3D Skeleton3D SkeletonModifier3D SpringArm3D SpringBoneCollision3D VehicleWheel3D
    VisualInstance3D XRNode3D XROrigin3D`,
  Camera3D: "XRCamera3D",
  XRNode3D: "XRAnchor3D XRController3D",
  CollisionObject3D: "Area3D PhysicsBody3D",
  PhysicsBody3D: "CharacterBody3D PhysicalBone3D RigidBody3D StaticBody3D",
  RigidBody3D: "VehicleBody3D",
  StaticBody3D: "AnimatableBody3D",
  Joint3D: "ConeTwistJoint3D Generic6DOFJoint3D HingeJoint3D PinJoint3D SliderJoint3D",
  VisualInstance3D: `Decal FogVolume GeometryInstance3D GPUParticlesAttractor3D
    GPUParticlesCollision3D Light3D LightmapGI OccluderInstance3D ReflectionProbe RootMotionView
    VisibleOnScreenNotifier3D VoxelGI`,
  GeometryInstance3D: `CPUParticles3D CSGShape3D GPUParticles3D Label3D MeshInstance3D
    MultiMeshInstance3D SpriteBase3D`,
  MeshInstance3D: "SoftBody3D",
  SpriteBase3D: "AnimatedSprite3D Sprite3D",
  CSGShape3D: "CSGCombiner3D CSGPrimitive3D",
  CSGPrimitive3D: "CSGBox3D CSGCylinder3D CSGMesh3D CSGPolygon3D CSGSphere3D CSGTorus3D",
  Light3D: "DirectionalLight3D OmniLight3D SpotLight3D",
  GPUParticlesAttractor3D: `GPUParticlesAttractorBox3D GPUParticlesAttractorSphere3D
    GPUParticlesAttractorVectorField3D`,
  GPUParticlesCollision3D: `GPUParticlesCollisionBox3D GPUParticlesCollisionHeightField3D
    GPUParticlesCollisionSDF3D GPUParticlesCollisionSphere3D`,
  VisibleOnScreenNotifier3D: "VisibleOnScreenEnabler3D",
  SkeletonModifier3D: `BoneConstraint3D BoneTwistDisperser3D IKModifier3D
    LimitAngularVelocityModifier3D LookAtModifier3D ModifierBoneTarget3D PhysicalBoneSimulator3D
    RetargetModifier3D SkeletonIK3D SpringBoneSimulator3D`,
  BoneConstraint3D: "AimModifier3D ConvertTransformModifier3D CopyTransformModifier3D",
  IKModifier3D: "ChainIK3D TwoBoneIK3D",
  ChainIK3D: "IterateIK3D SplineIK3D",
  IterateIK3D: "CCDIK3D FABRIK3D JacobianIK3D",

  Resource: `Animation AnimationLibrary AnimationNode AudioStream Curve Curve2D Curve3D Environment
    Gradient LabelSettings Material Mesh PackedScene Script Shader Shape2D Shape3D Skin Sky
    SpriteFrames Texture`,
  AnimationNode: "AnimationNodeOneShot",
  AudioStream: "AudioStreamMP3 AudioStreamOggVorbis AudioStreamRandomizer AudioStreamWAV",
  Script: "CSharpScript GDScript",
  Material: "BaseMaterial3D CanvasItemMaterial ParticleProcessMaterial ShaderMaterial",
  BaseMaterial3D: "ORMMaterial3D StandardMaterial3D",
  Mesh: "ArrayMesh PrimitiveMesh",
  PrimitiveMesh: "BoxMesh CapsuleMesh CylinderMesh PlaneMesh PrismMesh SphereMesh TorusMesh",
  PlaneMesh: "QuadMesh",
  Shape2D: "CapsuleShape2D CircleShape2D RectangleShape2D",
  Shape3D: "BoxShape3D CapsuleShape3D CylinderShape3D SphereShape3D",
  Texture: "Texture2D",
  Texture2D: "AtlasTexture CompressedTexture2D GradientTexture1D GradientTexture2D ImageTexture",
};

const PARENTS = new Map(
  Object.entries(SUBCLASSES).flatMap(([parent, names]) =>
    names.split(/\s+/).map((name) => [name, parent] as const),
  ),
);

export function isKnownClass(className: string): boolean {
  return className === "Object" || PARENTS.has(className);
}

/** A class and its ancestors, nearest first. An unknown class stands alone. */
export function lineageOf(className: string): string[] {
  const parent = PARENTS.get(className);
  return parent === undefined ? [className] : [className, ...lineageOf(parent)];
}

/** The lineage of a node's class. One that we do not know is placed by the ending of its name. */
export function nodeLineageOf(className: string): string[] {
  const lineage = lineageOf(className);
  if (lineage.includes("Node")) return lineage;
  const dimensions = /[23]D$/.exec(className)?.[0] ?? "";
  return [className, ...lineageOf(`Node${dimensions}`)];
}
