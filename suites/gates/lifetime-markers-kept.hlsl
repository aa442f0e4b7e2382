// From shader model 6.6 the markers reach the validator as LLVM intrinsics.
// RUN: %dxc -T cs_6_6 -enable-lifetime-markers %s | FileCheck %s
// CHECK: call void @llvm.lifetime.start(
// CHECK: call void @llvm.lifetime.end(
RWBuffer<uint> Digits;

[numthreads(1, 1, 1)]
void main(uint count : SV_GroupID) {
  while (count--) {
    uint window[5];
    for (uint i = 0; i < 5; ++i) window[i] = Digits[count + i];
    Digits[count] = window[window[0] % 5];
  }
}
