// A library with subobjects and no function at all.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s --implicit-check-not=define
// CHECK: SubobjectToExportsAssociation ByDefault = { "Empty", { } };
LocalRootSignature Empty = { "RootFlags(0)" };
SubobjectToExportsAssociation ByDefault = { "Empty", "" };
