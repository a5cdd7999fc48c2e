import { math } from "../../variant/variant.ts";
import { BLACK, type DefaultsByClass, ONE_2D, ONE_3D, WHITE, ZERO_3D } from "./values.ts";

export const RESOURCE_DEFAULTS: DefaultsByClass = {
  BaseMaterial3D: {
    albedo_color: WHITE,
    emission_enabled: false,
    emission: BLACK,
    emission_energy_multiplier: 1,
    metallic: 0,
    roughness: 1,
    uv1_offset: ZERO_3D,
    uv1_scale: ONE_3D,
  },
  Environment: {
    background_color: BLACK,
    background_energy_multiplier: 1,
    ambient_light_color: BLACK,
    ambient_light_energy: 1,
    tonemap_exposure: 1,
    fog_density: 0.01,
    adjustment_brightness: 1,
    adjustment_contrast: 1,
    adjustment_saturation: 1,
  },
  LabelSettings: { font_size: 16n, font_color: WHITE, outline_size: 0n, outline_color: WHITE },
  BoxMesh: { size: ONE_3D },
  BoxShape3D: { size: ONE_3D },
  CapsuleMesh: { radius: 0.5, height: 2 },
  CylinderMesh: { top_radius: 0.5, bottom_radius: 0.5, height: 2 },
  PlaneMesh: { size: math("Vector2", [2, 2]) },
  PrismMesh: { size: ONE_3D, left_to_right: 0.5 },
  QuadMesh: { size: ONE_2D },
  SphereMesh: { radius: 0.5, height: 1 },
  TorusMesh: { inner_radius: 0.5, outer_radius: 1 },
  CircleShape2D: { radius: 10 },
  RectangleShape2D: { size: math("Vector2", [20, 20]) },
  SphereShape3D: { radius: 0.5 },
};
