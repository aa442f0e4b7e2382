// Compatibility mode lets a shader write to a global constant and use the old semantic names.
// RUN: %dxc -T ps_6_0 -HV 2016 -Gec %s | FileCheck %s
// CHECK: SV_Target
// CHECK: $Globals cbuffer
float Brightness;

float4 main(float4 tint : COLOR) : COLOR {
  Brightness += 0.5;
  return tint * Brightness;
}
