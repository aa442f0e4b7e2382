// Minimum-precision values take 32 bits in buffers and group shared memory.
// RUN: %dxc -T cs_6_2 %s | FileCheck %s
// CHECK: Minimum-precision data types
// CHECK: @dx.op.rawBufferLoad.f32(i32 139,
// CHECK: fptrunc float
struct Voice { min16float gain; min16int pan; };
StructuredBuffer<Voice> Voices;
RWBuffer<min16float> Mixed;
groupshared min16float Gains[8];

[numthreads(8, 1, 1)]
void main(uint i : SV_GroupIndex) {
  Gains[i] = Voices[i].gain;
  GroupMemoryBarrierWithGroupSync();
  Mixed[i] = Gains[7 - i] * Voices[i].pan;
}
