// The root flags that shader model 6.6 added for heap indexing.
// RUN: %dxc -T cs_6_6 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0 (24 bytes)
[RootSignature("RootFlags(CBV_SRV_UAV_HEAP_DIRECTLY_INDEXED | SAMPLER_HEAP_DIRECTLY_INDEXED)")]
[numthreads(1, 1, 1)]
void main() {
  RWTexture1D<uint> beacon = ResourceDescriptorHeap[5];
  beacon[0] = 1;
}
