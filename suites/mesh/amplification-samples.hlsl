// An implicit derivative, through Sample, sets the derivatives flag in an amplification shader.
// RUN: %dxc -T as_6_6 %s | FileCheck %s
// CHECK: Derivatives in mesh and amplification shaders
// CHECK: @dx.op.sample.f32(i32 60,
Texture2D<float> Density;
SamplerState Smooth;
struct Patch { float density; };

[numthreads(2, 2, 1)]
void main(uint2 cell : SV_DispatchThreadID) {
  Patch patch = { Density.Sample(Smooth, cell / 32.0) };
  DispatchMesh(1, 1, 1, patch);
}
