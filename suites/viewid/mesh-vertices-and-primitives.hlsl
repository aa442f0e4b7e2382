// A mesh shader has view masks for vertices and primitives, and no inputs at all.
// RUN: %dxc -T ms_6_5 %s | FileCheck %s
// CHECK: ; Outputs dependent on ViewId: { 0 }
// CHECK: Primitive Outputs dependent on ViewId: { 0 }
struct Corner { float4 at : SV_Position; };
struct Face { uint layer : SV_RenderTargetArrayIndex; };

[numthreads(3, 1, 1)] [outputtopology("triangle")]
void main(uint lane : SV_GroupIndex, uint eye : SV_ViewID, out vertices Corner corners[3], out primitives Face faces[1],
          out indices uint3 triangles[1]) {
  SetMeshOutputCounts(3, 1);
  corners[lane].at = float4(eye, lane, 0, 1);
  faces[0].layer = eye;
  triangles[0] = uint3(0, 1, 2);
}
