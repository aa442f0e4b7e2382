// A writable multisampled texture that is only read, and only through the heap.
// RUN: %dxc -T cs_6_7 %s | FileCheck %s --check-prefix=CHECK --check-prefix=%if dxil-1-8 %{NEW%} %else %{OLD%}
// OLD-NOT: Writeable MSAA Textures
// NEW: Writeable MSAA Textures
// CHECK: @dx.op.textureLoad.f32(i32 66,
RWBuffer<float> Column;

[numthreads(8, 1, 1)]
void main(uint y : SV_DispatchThreadID) {
  RWTexture2DMSArray<float> samples = ResourceDescriptorHeap[0];
  Column[y] = samples.sample[1][uint3(0, y, 2)];
}
