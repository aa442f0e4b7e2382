// The pixel shader behind a mesh shader may declare SV_CullPrimitive, which takes no room in its signature.
// RUN: %dxc -T ps_6_5 %s | FileCheck %s
// CHECK: PRIMID
// CHECK: @dx.op.storeOutput.i32(i32 5,
uint main(uint id : SV_PrimitiveID, bool culled : SV_CullPrimitive) : SV_Target { return culled ? 0 : id; }
