// Two libraries linked into a third, whose runtime data and version part the linker writes.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.entry.dxil
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %S/Inputs/tone-curve.hlsli -Fo %t.curve.dxil
// RUN: %dxl "%t.entry.dxil;%t.curve.dxil" -T lib_6_3 -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// CHECK-DAG: define <3 x float> @"\01?ToneCurve@@
// CHECK-DAG: define void @"\01?Glow@@
float3 ToneCurve(float3 light);
struct Radiance { float3 rgb; };

[shader("miss")]
void Glow(inout Radiance radiance) { radiance.rgb = ToneCurve(abs(WorldRayDirection())); }
