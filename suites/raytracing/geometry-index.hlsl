// GeometryIndex belongs to tier 1.1, and flags only the function that uses it.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK: Raytracing tier 1.1 features
// CHECK: @dx.op.geometryIndex.i32(i32 213)
struct Pick { uint geometry; };

[shader("closesthit")]
void Found(inout Pick pick, BuiltInTriangleIntersectionAttributes attributes) { pick.geometry = GeometryIndex(); }

[shader("miss")]
void Lost(inout Pick pick) { pick.geometry = ~0u; }
