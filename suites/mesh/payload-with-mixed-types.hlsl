// Compiler and validator must agree on the size of a payload with padding, bools and a matrix.
// RUN: %dxc -T ms_6_5 -enable-16bit-types %s | FileCheck %s
// CHECK: @dx.op.getMeshPayload.{{.*}}(i32 170)
struct Job { half scale; double origin; bool flip; float2x3 basis; uint16_t3 ids; };
struct Corner { float4 at : SV_Position; };

[numthreads(1, 1, 1)] [outputtopology("triangle")]
void main(in payload Job job, out vertices Corner corners[1]) {
  SetMeshOutputCounts(1, 0);
  corners[0].at = float4(job.basis[1] * job.scale, job.flip ? job.ids.z : float(job.origin));
}
