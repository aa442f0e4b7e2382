// The writable-MSAA flag belongs to every function up to validator 1.7, and from 1.8 to those that use the texture.
// RUN: %dxc -T lib_6_7 %s | FileCheck %s
// CHECK: Writeable MSAA Textures
// CHECK: @dx.op.textureStoreSample.f32(i32 225,
RWTexture2DMS<float, 4> Samples : register(u0);

export void Mark(uint2 pixel, uint index) { Samples.sample[index][pixel] = 1; }
export float Peek(uint2 pixel) { return Samples[pixel]; }
export uint Unrelated(uint index) { return index & 3; }
