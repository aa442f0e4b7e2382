// Two subobjects with the same root signature: validator 1.6 expects its bytes twice in the runtime data.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: LocalRootSignature ForWalls = { <{{[0-9]+}} bytes> };
// CHECK-DAG: LocalRootSignature ForDoors = { <{{[0-9]+}} bytes> };
LocalRootSignature ForWalls = { "SRV(t0)" };
LocalRootSignature ForDoors = { "SRV(t0)" };
