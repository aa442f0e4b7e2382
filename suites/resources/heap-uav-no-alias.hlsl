// When a shader's only UAV comes from the heap, the no-alias flag is set from validator 1.8.
// RUN: %dxc -T cs_6_7 %s | FileCheck %s --check-prefix=CHECK %if dxil-1-8 %{ --check-prefix=NEW %}
// CHECK: @dx.op.createHandleFromHeap(i32 218,
// NEW: !{i32 0, i64 9663676416,
[numthreads(1, 1, 1)]
void main() {
  RWBuffer<float> target = ResourceDescriptorHeap[2];
  target[0] = 1;
}
