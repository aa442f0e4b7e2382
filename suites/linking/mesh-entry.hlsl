// A mesh shader out of a library, with the pipeline state part written by the linker.
// RUN: %dxc -T lib_6_5 -Vd -validator-version %validator_version %s -Fo %t.lib.dxil
// RUN: %dxl %t.lib.dxil -T ms_6_5 -E Strand -validator-version %validator_version -Fo %t.dxil
// RUN: %dxv %t.dxil
// RUN: %dxc -dumpbin %t.dxil | FileCheck %s
// CHECK: @dx.op.emitIndices(i32 169,
// CHECK: !{!"ms", i32 6, i32 5}
struct Corner { float4 at : SV_Position; };

[shader("mesh")] [numthreads(8, 1, 1)] [outputtopology("line")]
void Strand(uint lane : SV_GroupIndex, out vertices Corner corners[8], out indices uint2 lines[8]) {
  SetMeshOutputCounts(8, 8);
  corners[lane].at = float4(0, lane, 0, 1);
  lines[lane] = uint2(lane, (lane + 1) & 7);
}
