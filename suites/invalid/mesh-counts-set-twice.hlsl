// The validator rejects a second call of SetMeshOutputCounts.
// RUN: not %dxc -T ms_6_5 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Counts cannot be called multiple times
[numthreads(1, 1, 1)] [outputtopology("triangle")]
void main() { SetMeshOutputCounts(0, 0); SetMeshOutputCounts(0, 0); }
