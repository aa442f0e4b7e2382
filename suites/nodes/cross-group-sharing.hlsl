// Groups share a writable record, with an atomic and a barrier on it, and the last to finish reports.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: atomicrmw add i32 addrspace(6)*
// CHECK: @dx.op.barrierByNodeRecordHandle(i32 246,
// CHECK: @dx.op.finishedCrossGroupSharing(i32 243,
struct [NodeTrackRWInputSharing] Tally { uint votes; };
RWBuffer<uint> Outcome : register(u0);

[shader("node")] [NodeLaunch("broadcasting")] [NodeDispatchGrid(8, 1, 1)] [NumThreads(4, 1, 1)]
void Vote(globallycoherent RWDispatchNodeInputRecord<Tally> tally) {
  InterlockedAdd(tally.Get().votes, 1);
  Barrier(tally, DEVICE_SCOPE | GROUP_SYNC);
  if (tally.FinishedCrossGroupSharing()) Outcome[0] = tally.Get().votes;
}
