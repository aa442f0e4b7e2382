// A node, a ray generation shader and a plain function, which have records of different shapes.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK-DAG: define void @Reset()
// CHECK-DAG: define void @"\01?Scatter@@
RWBuffer<uint> Heads : register(u0);

export uint Next(uint head) { return Heads[head]; }
[shader("node")] [NodeLaunch("thread")] void Reset() { Heads[0] = 0; }
[shader("raygeneration")] void Scatter() { Heads[Next(DispatchRaysIndex().x)] = 1; }
