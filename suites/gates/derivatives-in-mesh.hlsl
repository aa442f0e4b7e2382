// A derivative in a mesh shader sets a flag, by a different path before and after validator 1.8.
// RUN: %dxc -T ms_6_6 %s | FileCheck %s
// CHECK: Derivatives in mesh and amplification shaders
struct Corner { float4 at : SV_Position; };
Buffer<float> Heights;

[numthreads(4, 4, 1)] [outputtopology("line")]
void main(uint lane : SV_GroupIndex, out vertices Corner corners[16]) {
  SetMeshOutputCounts(16, 0);
  corners[lane].at = ddx(Heights[lane]);
}
