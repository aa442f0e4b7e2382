// A full traversal loop over both kinds of candidate, in a compute shader.
// RUN: %dxc -T cs_6_5 %s | FileCheck %s
// CHECK-DAG: @dx.op.rayQuery_Abort(i32 181,
// CHECK-DAG: @dx.op.rayQuery_CommitNonOpaqueTriangleHit(i32 182,
// CHECK-DAG: @dx.op.rayQuery_CommitProceduralPrimitiveHit(i32 183,
// CHECK-DAG: @dx.op.rayQuery_StateMatrix.f32(
RaytracingAccelerationStructure Scene;
StructuredBuffer<RayDesc> Rays;
RWBuffer<float4> Answers;

[numthreads(32, 1, 1)]
void main(uint ray : SV_DispatchThreadID) {
  RayQuery<RAY_FLAG_NONE> query;
  query.TraceRayInline(Scene, 0, 0xff, Rays[ray]);
  while (query.Proceed()) {
    if (query.CandidateType() == CANDIDATE_PROCEDURAL_PRIMITIVE) query.CommitProceduralPrimitiveHit(query.RayTMin() + 1);
    else if (query.CandidateTriangleFrontFace()) query.CommitNonOpaqueTriangleHit();
    else query.Abort();
  }
  Answers[ray] = query.CommittedWorldToObject3x4()[2] * query.CommittedRayT();
}
