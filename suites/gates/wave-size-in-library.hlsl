// From validator 1.8 a wave size raises an entry's lowest shader model in the runtime data.
// RUN: %dxc -T lib_6_6 %s | FileCheck %s
// CHECK: i32 11, ![[SIZE:[0-9]+]]
// CHECK: ![[SIZE]] = !{i32 64}
[shader("compute")] [WaveSize(64)] [numthreads(64, 1, 1)]
void Idle() {}
