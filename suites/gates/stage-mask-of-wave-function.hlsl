// The stages that may call a wave operation are recorded differently at 1.4, 1.5, 1.8 and 1.9.
// RUN: %dxc -T lib_6_3 -validator-version 1.4 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 -validator-version 1.5 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: Wave level operations
// CHECK: @dx.op.waveActiveAllEqual.i32(i32 115,
export bool IsUniform(uint material) { return WaveActiveAllEqual(material); }
