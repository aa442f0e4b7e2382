// Validator 1.6, and no other, takes annotated handles to need shader model 6.6.
// RUN: %dxc -T lib_6_6 -validator-version 1.6 %s | FileCheck %s
// RUN: %dxc -T lib_6_6 %s | FileCheck %s
// CHECK: @dx.op.annotateHandle(i32 216,
Buffer<float> Table : register(t3);

export float LookUp(uint row) { return Table[row]; }
