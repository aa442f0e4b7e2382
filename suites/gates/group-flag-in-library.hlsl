// From validator 1.8 a function that needs a thread group has a flag; a device barrier does not need one.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: store float {{.*}} addrspace(3)*
// CHECK-DAG: @dx.op.barrier(i32 80, i32 9)
// CHECK-DAG: @dx.op.barrier(i32 80, i32 2)
groupshared float Board[32];

export void Post(uint lane, float value) { Board[lane] = value; }
export float Read(uint lane) { GroupMemoryBarrierWithGroupSync(); return Board[lane]; }
export void Flush() { DeviceMemoryBarrier(); }
