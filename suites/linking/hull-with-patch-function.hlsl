// The linker must bring a hull shader's patch constant function along.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T hs_6_3 -E Keep -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// CHECK: Domain=tri
// CHECK: @dx.op.storePatchConstant.f32(i32 106,
struct Knot { float3 at : AT; };
struct Factors { float edge[3] : SV_TessFactor; float inside : SV_InsideTessFactor; };

Factors ByDepth(InputPatch<Knot, 3> knots) { return (Factors)(64 / knots[0].at.z); }

[shader("hull")] [domain("tri")] [partitioning("integer")] [outputtopology("triangle_cw")]
[outputcontrolpoints(3)] [patchconstantfunc("ByDepth")]
Knot Keep(InputPatch<Knot, 3> knots, uint i : SV_OutputControlPointID) { return knots[i]; }
