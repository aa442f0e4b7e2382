// Packing four bytes with clamping, and unpacking them to 16 and 32 bits.
// RUN: %dxc -T cs_6_6 -enable-16bit-types %s | FileCheck %s
// CHECK-DAG: @dx.op.unpack4x8.i16(i32 219,
// CHECK-DAG: @dx.op.unpack4x8.i32(i32 219,
// CHECK-DAG: @dx.op.pack4x8.i32(i32 220,
RWStructuredBuffer<uint> Texels;

[numthreads(16, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Texels[i] = pack_clamp_u8(unpack_s8s16(Texels[0]) + int4(unpack_u8u32(Texels[i]))); }
