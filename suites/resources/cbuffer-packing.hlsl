// Explicit offsets, arrays and matrices in a cbuffer.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: float2 Jitter; ; Offset: 24
// CHECK: float Weights[3]; ; Offset: 32
// CHECK: Size: 108
cbuffer View : register(b5, space2) {
  bool Flip : packoffset(c0.w);
  float2 Jitter : packoffset(c1.z);
  float Weights[3] : packoffset(c2);
  float3x2 Skew : packoffset(c5);
};

float2 main(float3 at : AT, uint i : I) : MOVED { return mul(at, Skew) * Weights[i] + (Flip ? -Jitter : Jitter); }
