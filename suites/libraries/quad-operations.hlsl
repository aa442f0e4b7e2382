// Quad operations have a narrower stage mask than other wave operations.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.quadOp.f32(i32 123,
export float Below(float value) { return QuadReadAcrossY(value); }
