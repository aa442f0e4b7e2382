// A UAV used by a 64-bit atomic is tagged in the metadata and the pipeline state part; its neighbour is not.
// RUN: %dxc -T cs_6_6 %s | FileCheck %s
// CHECK: 64-bit Atomics on Typed Resources
// CHECK: !{i32 0, i32 {{[0-9]+}}, i32 3, i32 1}
RWTexture2D<uint64_t> Visibility;
RWBuffer<uint> Depths;

[numthreads(8, 8, 1)]
void main(uint2 pixel : SV_DispatchThreadID) { InterlockedMax(Visibility[pixel], uint64_t(Depths[pixel.x]) << 32 | pixel.y); }
