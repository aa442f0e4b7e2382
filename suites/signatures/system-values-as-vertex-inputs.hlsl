// Names of system values mean nothing special as vertex inputs, and are never packed there.
// RUN: %dxc -T vs_6_0 %s | FileCheck %s
// CHECK: SV_Position 0 xy 0 NONE float
// CHECK: SV_ClipDistance 0 x 1 NONE float
float4 main(float2 at : SV_Position, float depth : SV_ClipDistance, uint unread : UNREAD) : SV_Position {
  return float4(at, depth, 1);
}
