// An offline library may pass resources to functions; linking must leave none of that for the validator.
// RUN: %dxc -T lib_6_x %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T cs_6_0 -E Copy -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s --implicit-check-not=annotateHandle
// CHECK: @dx.op.createHandle(i32 57,
Buffer<uint> From;
RWBuffer<uint> To;

export void Move(Buffer<uint> from, RWBuffer<uint> to, uint at) { to[at] = from[at]; }

[shader("compute")] [numthreads(64, 1, 1)]
void Copy(uint at : SV_DispatchThreadID) { Move(From, To, at); }
