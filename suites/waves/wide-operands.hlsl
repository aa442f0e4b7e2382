// Wave operations on doubles and 64-bit integers, in a vertex shader.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK-DAG: @dx.op.waveActiveOp.f64(i32 119,
// CHECK-DAG: @dx.op.wavePrefixOp.i64(i32 121,
float2 main(uint2 bits : BITS) : RESULT {
  double largest = WaveActiveMax(asdouble(bits.x, bits.y));
  uint64_t before = WavePrefixSum(uint64_t(bits.x) << 20);
  return float2(largest, uint(before >> 32));
}
