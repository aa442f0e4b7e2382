// Bitfield annotations upset validators before 1.7, so lower shader models leave them out.
// RUN: %dxc -T lib_6_3 -HV 2021 -Qkeep_reflect_in_dxil %s | FileCheck %s --implicit-check-not=Roughness
// CHECK: !dx.typeAnnotations
struct Packed { uint Roughness : 10; uint Metal : 1; int Bias : 21; };
StructuredBuffer<Packed> Materials : register(t0);

export int Gloss(uint id) { return 1023 - Materials[id].Roughness + Materials[id].Bias; }
