// Every system value that a mesh shader can give a primitive.
// RUN: %dxc -T ms_6_5 %s | FileCheck %s
// CHECK: SHDINGRATE
// CHECK: SV_CullPrimitive
// CHECK: @dx.op.storePrimitiveOutput.i32(i32 172,
struct Corner { float4 at : SV_Position; };
struct Face {
  bool culled : SV_CullPrimitive;
  uint id : SV_PrimitiveID;
  uint rate : SV_ShadingRate;
  uint tile : SV_ViewportArrayIndex;
};

[numthreads(2, 1, 1)] [outputtopology("line")]
void main(uint lane : SV_GroupIndex, uint group : SV_GroupID, out vertices Corner ends[2], out primitives Face faces[1],
          out indices uint2 lines[1]) {
  SetMeshOutputCounts(2, 1);
  ends[lane].at = lane;
  Face face = { group > 9, group, 4, group & 1 };
  faces[0] = face;
  lines[0] = uint2(0, 1);
}
