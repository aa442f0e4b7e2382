// The validator rejects a loop with no way out.
// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Loop must have break
RWBuffer<uint> Pulse;

[numthreads(1, 1, 1)]
void main() { for (uint beat = 0;; ++beat) Pulse[0] = beat; }
