// The validator rejects a geometry shader that may write more than 1024 scalars.
// RUN: not %dxc -T gs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Declared output vertex count (257) multiplied by the total number of declared scalar components
struct Dot { float4 at : SV_Position; };

[maxvertexcount(257)]
void main(point Dot seed[1], inout PointStream<Dot> dots) { dots.Append(seed[0]); }
