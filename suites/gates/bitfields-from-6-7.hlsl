// From shader model 6.7 the annotations describe each bitfield.
// RUN: %dxc -T vs_6_7 -HV 2021 -Qkeep_reflect_in_dxil %s | FileCheck %s
// CHECK: !"Lane", {{.*}}i32 12, i32 5}
struct Route { uint Lane : 5; uint Speed : 27; };
ConstantBuffer<Route> Current;

uint main() : CODE { return Current.Lane * Current.Speed; }
