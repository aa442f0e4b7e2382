// Shader model 6.9 keeps vectors whole, also those of more than four elements.
// RUN: %dxc -T cs_6_9 %s | FileCheck %s
// CHECK: @dx.op.rawBufferVectorLoad.v12f32(i32 303,
// CHECK: fmul fast <12 x float>
// CHECK: @dx.op.rawBufferVectorStore.v12f32(i32 304,
RWByteAddressBuffer Features;

[numthreads(8, 1, 1)]
void main(uint i : SV_DispatchThreadID) {
  vector<float, 12> row = Features.Load<vector<float, 12> >(i * 48);
  Features.Store(i * 48, max(row * row, 0.25));
}
