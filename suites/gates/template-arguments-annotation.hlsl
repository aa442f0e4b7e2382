// From shader model 6.5 annotations record template arguments and which cbuffer fields are used.
// RUN: %dxc -T ps_6_4 -Qkeep_reflect_in_dxil %s | FileCheck %s --check-prefix=OLD
// RUN: %dxc -T ps_6_5 -Qkeep_reflect_in_dxil %s | FileCheck %s
// OLD: !"Gain", i32 3, i32 4, i32 7, i32 9
// CHECK-DAG: !{i32 0, %struct.Lamp undef}
// CHECK-DAG: !"Gain", i32 3, i32 4, i32 7, i32 9, i32 9, i1 true}
struct Lamp { float3 rgb; };
StructuredBuffer<Lamp> Lamps;
cbuffer Tuning { float Unused; float Gain; };

float3 main(nointerpolation uint lamp : LAMP) : SV_Target { return Lamps[lamp].rgb * Gain; }
