// Mesh and amplification entries, whose bits once leaked into the stage masks of older validators.
// RUN: %dxc -T lib_6_5 %s | FileCheck %s
// CHECK-DAG: @dx.op.dispatchMesh.
// CHECK-DAG: @dx.op.getMeshPayload.
struct Tuft { float2 root; };
struct Corner { float4 at : SV_Position; };

[shader("amplification")] [numthreads(1, 1, 1)]
void Seed(uint2 cell : SV_GroupID) { Tuft tuft = { float2(cell) }; DispatchMesh(3, 1, 1, tuft); }

[shader("mesh")] [numthreads(3, 1, 1)] [outputtopology("triangle")]
void Grow(uint lane : SV_GroupIndex, in payload Tuft tuft, out vertices Corner corners[3]) {
  SetMeshOutputCounts(3, 0);
  corners[lane].at = float4(tuft.root, lane, 1);
}
