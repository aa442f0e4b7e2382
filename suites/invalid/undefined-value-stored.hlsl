// The validator rejects an uninitialised value written to a UAV.
// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Assignment of undefined values to UAV
RWStructuredBuffer<float2> Points;

[numthreads(1, 1, 1)]
void main() { float2 at; at.x = 1; Points[0] = at; }
