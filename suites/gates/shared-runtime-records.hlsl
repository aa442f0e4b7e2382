// From validator 1.7 identical runtime data is stored once; these functions and subobjects have the same lists.
// REQUIRES: dxil-1-6
// RUN: %dxc -T lib_6_3 -validator-version 1.6 %s | FileCheck %s
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: SubobjectToExportsAssociation First = { "Sizes", { "Sum", "Product" } };
// CHECK-DAG: SubobjectToExportsAssociation Second = { "Sizes", { "Sum", "Product" } };
SubobjectToExportsAssociation First = { "Sizes", "Sum;Product" };
SubobjectToExportsAssociation Second = { "Sizes", "Sum;Product" };
ByteAddressBuffer Left : register(t0), Right : register(t1);

export uint Sum(uint at) { return Left.Load(at) + Right.Load(at); }
export uint Product(uint at) { return Left.Load(at) * Right.Load(at); }
