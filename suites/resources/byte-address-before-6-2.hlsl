// Below shader model 6.2, templated loads are made of 32-bit buffer loads.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s --implicit-check-not=rawBufferLoad
// CHECK: @dx.op.bufferLoad.
// CHECK: @dx.op.makeDouble.f64(i32 101,
ByteAddressBuffer Source;
RWByteAddressBuffer Target;

[numthreads(1, 1, 1)]
void main(uint i : SV_GroupID) { Target.Store<float3>(i * 12, Source.Load<float3>(i * 12) * float(Source.Load<double>(0))); }
