// Annotations stay in the program up to validator 1.4, and move to the reflection part from 1.5.
// RUN: %dxc -T ps_6_0 -validator-version 1.4 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_0 %s | FileCheck %s --implicit-check-not=dx.typeAnnotations
// OLD: !dx.typeAnnotations
// CHECK: float Exposure;
cbuffer Camera { float Exposure; };

float3 main(float3 light : LIGHT) : SV_Target { return 1 - exp2(-light * Exposure); }
