// Heap indexing in a library that declares no resource at all.
// RUN: %dxc -T lib_6_7 %s | FileCheck %s
// CHECK: Resource descriptor heap indexing
// CHECK: @dx.op.createHandleFromHeap(i32 218,
export void Poke(uint descriptor, uint value) {
  RWByteAddressBuffer target = ResourceDescriptorHeap[descriptor];
  target.Store(0, value);
}
