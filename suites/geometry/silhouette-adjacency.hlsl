// Triangles with adjacency in, lines out, and the primitive's number passed on.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: InputPrimitive=triangleadj
// CHECK: OutputTopology=line
// CHECK: @dx.op.primitiveID.i32(i32 108)
struct Edge { float4 at : SV_Position; uint source : SV_PrimitiveID; };

[maxvertexcount(6)]
void main(triangleadj float4 at[6] : SV_Position, uint source : SV_PrimitiveID, inout LineStream<Edge> edges) {
  for (uint i = 0; i < 6; i += 2) {
    if (at[i + 1].z < at[i].z) continue;
    Edge from = { at[i], source }, to = { at[(i + 2) % 6], source };
    edges.Append(from);
    edges.Append(to);
    edges.RestartStrip();
  }
}
