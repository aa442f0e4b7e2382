// Shader model 6.5 needs validator 1.5: that version is accepted and the one before is refused.
// RUN: %dxc -T cs_6_5 -validator-version 1.5 %s | FileCheck %s
// RUN: not %dxc -T cs_6_5 -validator-version 1.4 %s 2>&1 | FileCheck %s --check-prefix=OLDER
// CHECK: !{!"cs", i32 6, i32 5}
// OLDER: validator version 1,4 does not support target profile
RWBuffer<float> Ones;

[numthreads(1, 1, 1)]
void main() { Ones[0] = 1; }
