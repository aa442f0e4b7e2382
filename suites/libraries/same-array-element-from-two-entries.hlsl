// Two entries load the same constant element of a resource array; their runtime data once changed on reloading.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: define void
// CHECK: getelementptr inbounds ([4 x {{.*}} i32 0, i32 2)
// CHECK: define void
// CHECK: getelementptr inbounds ([4 x {{.*}} i32 0, i32 2)
RWByteAddressBuffer Queues[4] : register(u0);

[shader("raygeneration")] void Open() { Queues[2].Store(0, 1); }
[shader("raygeneration")] void Close() { Queues[2].Store(4, 0); }
