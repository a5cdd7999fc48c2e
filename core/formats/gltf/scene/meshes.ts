import type { Mesh, Node } from "@gltf-transform/core";
import { array } from "../../../variant/variant.ts";
import type { Properties } from "../../section.ts";
import type { Conversion, Resource } from "../conversion.ts";
import { NameScope } from "../names.ts";
import { readSurface } from "./surfaces.ts";

/** `ArrayMesh.blend_shape_mode`: shapes hold differences from the mesh, as in glTF. */
const RELATIVE_BLEND_SHAPES = 1n;

/** The properties of the MeshInstance3D that shows a node's mesh. */
export function meshProperties(node: Node, conversion: Conversion): Properties {
  const mesh = node.getMesh()!;
  const properties: Properties = {
    mesh: conversion.embed(mesh, () => describeMesh(mesh, conversion)),
  };
  const weights = node.getWeights().length > 0 ? node.getWeights() : mesh.getWeights();
  for (const [index, name] of blendShapeNames(mesh, conversion).entries()) {
    properties[`blend_shapes/${name}`] = weights[index] ?? 0;
  }
  return properties;
}

export function blendShapeNames(mesh: Mesh, conversion: Conversion): string[] {
  const primitives = mesh.listPrimitives();
  const count = primitives[0]?.listTargets().length ?? 0;
  conversion.meshParts.spend(primitives.length + count);
  const { targetNames = [] } = mesh.getExtras() as { targetNames?: string[] };
  const names = new NameScope(" ");
  return Array.from({ length: count }, (_, index) =>
    names.claim(targetNames[index]?.replaceAll(":", "_") || `morph_${index}`),
  );
}

function describeMesh(mesh: Mesh, conversion: Conversion): Resource {
  const shapes = blendShapeNames(mesh, conversion);
  const what = `mesh "${mesh.getName()}"`;
  const surfaces = mesh
    .listPrimitives()
    // The specification asks readers to skip a primitive that has no positions.
    .filter((primitive) => primitive.getAttribute("POSITION"))
    .map((primitive) => readSurface(primitive, shapes.length, what, conversion));
  return {
    type: "ArrayMesh",
    properties: {
      resource_name: mesh.getName(),
      _blend_shape_names: { type: "PackedStringArray", strings: shapes },
      _surfaces: array(surfaces),
      blend_shape_mode: RELATIVE_BLEND_SHAPES,
    },
  };
}
