// Each stream has its own view mask; only the second depends on the view.
// RUN: %dxc -T gs_6_1 %s | FileCheck %s
// CHECK: Outputs for Stream 0 dependent on ViewId: { }
// CHECK: Outputs for Stream 1 dependent on ViewId: { 0 }
struct Shown { float4 at : SV_Position; };
struct Logged { uint eye : EYE; };

[maxvertexcount(2)]
void main(point float4 at[1] : AT, uint eye : SV_ViewID, inout PointStream<Shown> shown, inout PointStream<Logged> logged) {
  shown.Append((Shown)at[0]);
  logged.Append((Logged)eye);
}
