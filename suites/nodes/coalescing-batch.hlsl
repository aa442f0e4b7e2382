// A coalescing node reads a batch of records and writes one for the whole group.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK-DAG: @dx.op.getInputRecordCount(i32 242,
// CHECK-DAG: @dx.op.allocateNodeOutputRecords(i32 238,
// CHECK-DAG: @dx.op.outputComplete(i32 241,
struct Score { uint points; };

[shader("node")] [NodeLaunch("coalescing")] [NumThreads(16, 1, 1)]
void Total([MaxRecords(16)] GroupNodeInputRecords<Score> scores, uint lane : SV_GroupIndex, [MaxRecords(1)] NodeOutput<Score> Publish) {
  GroupNodeOutputRecords<Score> total = Publish.GetGroupNodeOutputRecords(1);
  total.Get().points = WaveActiveSum(lane < scores.Count() ? scores[lane].points : 0);
  total.OutputComplete();
}
