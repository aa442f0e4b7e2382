// The sample index makes the shader run for each sample.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: SampleFrequency=1
// CHECK-DAG: @dx.op.sampleIndex.i32(i32 90)
// CHECK-DAG: @dx.op.renderTargetGetSamplePosition(i32 76,
// CHECK-DAG: @dx.op.renderTargetGetSampleCount(i32 77)
float3 main(uint index : SV_SampleIndex) : SV_Target {
  return float3(GetRenderTargetSamplePosition(index), GetRenderTargetSampleCount());
}
