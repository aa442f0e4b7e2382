// The packed dot products of shader model 6.4.
// RUN: %dxc -T cs_6_4 -enable-16bit-types %s | FileCheck %s
// CHECK-DAG: @dx.op.dot2AddHalf.f32(i32 162,
// CHECK-DAG: @dx.op.dot4AddPacked.i32(i32 163,
Buffer<uint> Quantised;
Buffer<half2> Halves;
RWBuffer<float> Neurons;

[numthreads(16, 1, 1)]
void main(uint i : SV_DispatchThreadID) {
  float coarse = dot4add_i8packed(Quantised[i], Quantised[0], int(i));
  Neurons[i] = dot2add(Halves[i], Halves[0], coarse);
}
