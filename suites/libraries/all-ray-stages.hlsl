// All six ray tracing stages in one library, sharing a resource.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: define void @"\01?Start@@
// CHECK-DAG: define void @"\01?Cross@@
// CHECK-DAG: define void @"\01?Graze@@
// CHECK-DAG: define void @"\01?Land@@
// CHECK-DAG: define void @"\01?Escape@@
// CHECK-DAG: define void @"\01?Help@@
RWBuffer<uint> Visits : register(u0);
struct Token { uint value; };

[shader("raygeneration")] void Start() { Visits[0] = 1; }
[shader("intersection")] void Cross() { Token token = { Visits[1] }; ReportHit(1, 0, token); }
[shader("anyhit")] void Graze(inout Token carried, Token found) { Visits[2] = found.value; }
[shader("closesthit")] void Land(inout Token carried, Token found) { carried = found; }
[shader("miss")] void Escape(inout Token carried) { carried.value = Visits[3]; }
[shader("callable")] void Help(inout Token token) { token.value *= 2; }
