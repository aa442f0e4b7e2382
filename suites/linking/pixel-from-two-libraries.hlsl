// A pixel shader linked with a function and its cbuffer from another library.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.entry.dxil
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %S/Inputs/tone-curve.hlsli -Fo %t.curve.dxil
// RUN: %dxc -link "%t.entry.dxil;%t.curve.dxil" -T ps_6_3 -E Present -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s --implicit-check-not=ToneCurve
// CHECK: cb3
// CHECK: fdiv fast float
float3 ToneCurve(float3 light);

[shader("pixel")]
float3 Present(float3 light : LIGHT) : SV_Target { return ToneCurve(light); }
