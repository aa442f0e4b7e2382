// A residency check in a linked shader, where declarations come before the entry and not after it.
// RUN: %dxc -T lib_6_3 %s -Vd -validator-version %validator_version -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T cs_6_3 -E Probe -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// CHECK: call i1 @dx.op.checkAccessFullyMapped.i32(i32 71,
Buffer<float> Sparse : register(t0);
RWBuffer<uint> Resident : register(u0);

[shader("compute")] [numthreads(1, 1, 1)]
void Probe() {
  uint status;
  Sparse.Load(0, status);
  Resident[0] = CheckAccessFullyMapped(status);
}
