// Vertex and pixel entries in one library, each with its own signatures.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: define void @Place()
// CHECK-DAG: define void @Paint()
// CHECK-DAG: @dx.op.discard(i32 82,
struct Varyings { float4 at : SV_Position; float2 uv : UV; };

[shader("vertex")]
Varyings Place(float2 at : POSITION) { Varyings v = { float4(at, 0, 1), at / 2 }; return v; }

[shader("pixel")]
float Paint(Varyings v) : SV_Target { clip(1 - length(v.uv)); return v.uv.x; }
