// A function that is not inlined stays a call, even outside a library.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: call fastcc i32 @"\01?Mix@@
RWBuffer<uint> Hashes;

[noinline] uint Mix(uint bits) { return (bits ^ bits >> 15) * 0x2c1b3c6d; }

[numthreads(16, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Hashes[i] = Mix(Mix(i)); }
