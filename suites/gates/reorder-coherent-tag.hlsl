// A reordercoherent UAV has a tag that validator 1.9 introduced.
// RUN: %dxc -T lib_6_9 %s | FileCheck %s
// CHECK: !{i32 0, i32 9, i32 4, i1 true}
reordercoherent RWBuffer<float> Carried : register(u0);

[shader("raygeneration")]
void Carry() {
  Carried[DispatchRaysIndex().x] = 1;
  Barrier(UAV_MEMORY, REORDER_SCOPE);
  dx::MaybeReorderThread(DispatchRaysIndex().y, 2);
}
