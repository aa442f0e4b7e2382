// Structs and matrices in group shared memory are split into arrays of scalars.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK-DAG: store float {{.*}} addrspace(3)*
// CHECK-DAG: store i32 {{.*}} addrspace(3)*
struct Body { float2x2 spin; bool asleep; };
groupshared Body Bodies[8];
RWBuffer<float2> Points;

[numthreads(8, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  Bodies[lane].spin = float2x2(Points[lane], Points[lane + 8]);
  Bodies[lane].asleep = Points[lane].x == 0;
  GroupMemoryBarrierWithGroupSync();
  Body other = Bodies[7 - lane];
  if (!other.asleep) Points[lane] = mul(other.spin, float2(1, 2));
}
