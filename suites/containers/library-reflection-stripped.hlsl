// A library without reflection still needs its resources' names for the runtime data.
// RUN: %dxc -T lib_6_3 -Qstrip_reflect %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s --implicit-check-not=STAT
// CHECK: RDAT
StructuredBuffer<float3> Normals : register(t1);

export float Facing(uint face, float3 eye) { return dot(Normals[face], eye); }
