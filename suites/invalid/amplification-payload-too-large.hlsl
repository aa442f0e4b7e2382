// The validator rejects a payload one word over 16 KB.
// RUN: not %dxc -T as_6_5 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: payload size {{.*}}is greater than maximum size of 16384 bytes
struct Batch { uint items[4097]; };
groupshared Batch Shared;

[numthreads(1, 1, 1)]
void main() { Shared.items[0] = 1; DispatchMesh(1, 1, 1, Shared); }
