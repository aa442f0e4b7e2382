// Division, shifts and bit counts on 64-bit integers.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: 64-Bit integer
// CHECK-DAG: urem i64
// CHECK-DAG: @dx.op.unaryBits.i64(i32 31,
cbuffer Random { uint64_t Seed; uint64_t Modulus; };

uint main(nointerpolation uint step : STEP) : SV_Target {
  uint64_t state = (Seed << step) % Modulus;
  return countbits(state) + firstbithigh(state);
}
