// Matrices and bools inside a structured buffer, with a row picked at run time.
// RUN: %dxc -T vs_6_0 -Zpr %s | FileCheck %s
// CHECK: row_major float4x3 place;
// CHECK: @dx.op.bufferLoad.f32(i32 68,
struct Instance { bool2 mirror; float4x3 place; };
StructuredBuffer<Instance> Instances;

float3 main(uint instance : SV_InstanceID, uint row : ROW) : AXIS {
  return Instances[instance].mirror.y ? -Instances[instance].place[row] : Instances[instance].place[row];
}
