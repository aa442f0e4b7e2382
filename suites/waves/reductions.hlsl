// Arithmetic and bitwise reductions over floats and both kinds of integer.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: Wave level operations
// CHECK-DAG: @dx.op.waveActiveOp.f32(i32 119,
// CHECK-DAG: @dx.op.waveActiveOp.i32(i32 119,
// CHECK-DAG: @dx.op.waveActiveBit.i32(i32 120,
RWStructuredBuffer<float> Values;

[numthreads(64, 1, 1)]
void main(uint lane : SV_GroupIndex) {
  float value = Values[lane];
  Values[lane] = WaveActiveSum(value) / WaveActiveProduct(value) + WaveActiveMin(int(value)) + WaveActiveBitXor(lane);
}
