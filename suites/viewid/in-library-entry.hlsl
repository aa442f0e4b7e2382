// ViewID raises a library entry's lowest shader model to 6.1 in the runtime data.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: View Instancing
// CHECK: @dx.op.viewID.i32(i32 138)
[shader("pixel")]
float3 Anaglyph(float grey : GREY, uint eye : SV_ViewID) : SV_Target { return grey * float3(1 - eye, eye, eye); }
