// Signed and unsigned 16-bit integers, with a bit cast from half.
// RUN: %dxc -T cs_6_2 -enable-16bit-types %s | FileCheck %s
// CHECK-DAG: bitcast half %{{.*}} to i16
// CHECK-DAG: @dx.op.binary.i16(i32 37,
// CHECK-DAG: @dx.op.unaryBits.i16(i32 31,
Buffer<half> Samples;
RWBuffer<int16_t> Levels;

[numthreads(16, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Levels[i] = max(asint16(Samples[i]), int16_t(countbits(uint16_t(i)))); }
