// The -export-shaders-only option inlines an exported helper and removes it.
// RUN: %dxc -T lib_6_3 -export-shaders-only %s | FileCheck %s --implicit-check-not=Checker
// CHECK: define void @"\01?Floor@@
struct Shade { float grey; };

export float Checker(float2 at) { return (int(at.x) ^ int(at.y)) & 1; }

[shader("miss")]
void Floor(inout Shade shade) { shade.grey = Checker(WorldRayDirection().xz * 8); }
