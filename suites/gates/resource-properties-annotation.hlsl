// From shader model 6.8 annotations record vector sizes and resource properties.
// RUN: %dxc -T lib_6_8 -Qkeep_reflect_in_dxil %s | FileCheck %s
// CHECK-DAG: !"Drift", {{.*}}i32 13, i32 3}
// CHECK-DAG: %dx.types.ResourceProperties {
cbuffer Weather : register(b0) { float3 Drift; };
Texture3D<float> Density : register(t0);

float3 Scaled(Texture3D<float> field, uint3 cell) { return field[cell] * Drift; }
export float3 Blow(uint3 cell) { return Scaled(Density, cell); }
