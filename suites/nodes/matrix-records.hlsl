// Records with matrices, arrays and bools are copied whole from input to output.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: load float, float addrspace(6)*
// CHECK: store float {{.*}}, float addrspace(6)*
struct Pose { float3x3 turn; bool mirrored; float2 pivots[2]; };

[shader("node")] [NodeLaunch("thread")]
void Forward(RWThreadNodeInputRecord<Pose> pose, [MaxRecords(1)] NodeOutput<Pose> Draw) {
  pose.Get().mirrored = determinant(pose.Get().turn) < 0;
  ThreadNodeOutputRecords<Pose> copy = Draw.GetThreadNodeOutputRecords(1);
  copy.Get() = pose.Get();
  copy.OutputComplete();
}
