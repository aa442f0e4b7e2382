// Definitions from the command line choose the entry's shape and its binding.
// RUN: %dxc -T cs_6_0 -E Blur -D WIDTH=48 -D SLOT=u6 %s | FileCheck %s
// CHECK: U0 u6 1
// CHECK: !{i32 48, i32 1, i32 1}
RWBuffer<float> Line : register(SLOT);

[numthreads(WIDTH, 1, 1)]
void Blur(uint i : SV_DispatchThreadID) { Line[i] = (Line[i] + Line[i + 1]) / 2; }
