// SV_IsFrontFace is a bool in the metadata up to validator 1.1, and a uint from 1.2.
// Later validators reject the bool whatever the stamp, so that half is not validated.
// RUN: %dxc -T ps_6_0 -Vd -validator-version 1.1 %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// OLD: !"SV_IsFrontFace", i8 1,
// CHECK: !"SV_IsFrontFace", i8 5,
float3 main(float3 normal : NORMAL, bool front : SV_IsFrontFace) : SV_Target { return front ? normal : -normal; }
