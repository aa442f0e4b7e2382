// The validator rejects one word more group shared memory than is allowed.
// RUN: not %dxc -T cs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Thread Group Shared Memory {{.*}}32772
groupshared uint Tile[8193];
RWBuffer<uint> Result;

[numthreads(64, 1, 1)]
void main(uint lane : SV_GroupIndex) { Tile[lane] = lane; Result[lane] = Tile[Result[lane]]; }
