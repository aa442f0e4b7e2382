// The validator rejects an operation that the stage does not have.
// RUN: not %dxc -T vs_6_0 %s 2>&1 | FileCheck %s
// CHECK: validation errors
// CHECK: Opcode DerivCoarseX not valid in shader model vs_6_0
float main(float height : HEIGHT) : SLOPE { return ddx(height); }
