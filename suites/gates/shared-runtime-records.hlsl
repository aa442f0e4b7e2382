// From validator 1.7 identical runtime data is stored once; these functions use the same resources.
// RUN: %dxc -T lib_6_3 -validator-version 1.6 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: LocalRootSignature First = { <{{[0-9]+}} bytes> };
// CHECK-DAG: LocalRootSignature Second = { <{{[0-9]+}} bytes> };
LocalRootSignature First = { "SRV(t0), SRV(t1)" };
LocalRootSignature Second = { "SRV(t0), SRV(t1)" };
ByteAddressBuffer Left : register(t0), Right : register(t1);

export uint Sum(uint at) { return Left.Load(at) + Right.Load(at); }
export uint Product(uint at) { return Left.Load(at) * Right.Load(at); }
