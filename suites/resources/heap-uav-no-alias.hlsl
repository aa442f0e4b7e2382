// A shader whose only UAV comes from the heap still gets the no-alias flag of shader model 6.7.
// RUN: %dxc -T cs_6_7 %s | FileCheck %s
// CHECK: !{i32 0, i64 9663676416,
[numthreads(8, 1, 1)]
void main(uint i : SV_DispatchThreadID) {
  globallycoherent RWBuffer<float> target = ResourceDescriptorHeap[2];
  target[i] = 1;
}
