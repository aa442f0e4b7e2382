// Minimum-precision elements carry their precision in the signature parts.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: Minimum-precision data types
// CHECK: TINT 0 xyz 0 NONE
// CHECK: @dx.op.storeOutput.i16(i32 5,
min16float3 main(min16float3 tint : TINT, min16int step : STEP, inout min16uint code : CODE) : SHADE {
  code += 1;
  return tint * step;
}
