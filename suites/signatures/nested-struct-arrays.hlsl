// An array of structs under one semantic gives elements whose indices are not consecutive.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: !{i32 0, i32 2, i32 4}
// CHECK: !{i32 1, i32 3, i32 5}
struct Light { float3 towards; float power; };

float main(Light lights[3] : LIGHT) : SV_Target { return lights[0].towards.z * lights[2].power; }
