// Linking a 6.3 library for shader model 6.6 must rewrite its handles in the newer form.
// RUN: %dxc -T lib_6_3 -Vd -validator-version %validator_version %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T ps_6_6 -E Tint -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// CHECK: @dx.op.createHandleFromBinding(i32 217,
// CHECK: @dx.op.annotateHandle(i32 216,
Texture1D Palette : register(t2);

[shader("pixel")]
float4 Tint(nointerpolation uint entry : ENTRY) : SV_Target { return Palette[entry]; }
