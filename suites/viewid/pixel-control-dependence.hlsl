// An output depends on the view only through a branch.
// RUN: %dxc -T ps_6_1 %s | FileCheck %s
// CHECK: Outputs dependent on ViewId: { 0 }
Texture2D<float> Left, Right;

float2 main(float4 at : SV_Position, uint eye : SV_ViewID) : SV_Target {
  float seen;
  [branch] if (eye == 0) seen = Left[at.xy];
  else seen = Right[at.xy];
  return float2(seen, at.z);
}
