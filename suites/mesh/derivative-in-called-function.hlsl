// Validators before 1.8 want the derivatives flag when any function of a mesh shader takes one, not only the entry.
// RUN: %dxc -T ms_6_6 %s | FileCheck %s
// CHECK: Derivatives in mesh and amplification shaders
// CHECK: call fastcc float @"\01?Slope@@
struct Corner { float4 at : SV_Position; };

[noinline] float Slope(float height) { return ddx(height); }

[numthreads(4, 1, 1)] [outputtopology("line")]
void main(uint lane : SV_GroupIndex, out vertices Corner corners[4]) {
  SetMeshOutputCounts(4, 0);
  corners[lane].at = Slope(lane);
}
