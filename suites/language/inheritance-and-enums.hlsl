// Base structs, methods, scoped enums and namespaces in a buffer's element type.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: struct.Scene::Spot
// CHECK: icmp eq i32
namespace Scene {
enum class Falloff : uint { None, Square };
struct Lamp { float power; Falloff falloff; };
struct Spot : Lamp {
  float cone;
  float At(float range) { return cone * (falloff == Falloff::Square ? power / (range * range) : power); }
};
}
StructuredBuffer<Scene::Spot> Spots;

float main(float range : RANGE) : LIT { return Spots[0].At(range); }
