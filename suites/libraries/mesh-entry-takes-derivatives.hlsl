// The derivatives flag of a mesh entry is set in a library only from validator 1.8.
// RUN: %dxc -T lib_6_6 %s | FileCheck %s --check-prefix=CHECK --check-prefix=%if dxil-1-8 %{NEW%} %else %{OLD%}
// OLD-NOT: Derivatives in mesh
// NEW: Derivatives in mesh and amplification shaders
// CHECK: DerivCoarseY(value)
struct Corner { float4 at : SV_Position; };
Buffer<float> Swell : register(t0);

[shader("mesh")] [numthreads(4, 1, 1)] [outputtopology("triangle")]
void Ripple(uint lane : SV_GroupIndex, out vertices Corner corners[4]) {
  SetMeshOutputCounts(4, 0);
  corners[lane].at = ddy(Swell[lane]);
}
