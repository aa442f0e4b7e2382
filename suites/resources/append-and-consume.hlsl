// Buffers with counters have their own resource type in the pipeline state part.
// RUN: %dxc -T cs_6_0 %s | FileCheck %s
// CHECK: @dx.op.bufferUpdateCounter(i32 70, {{.*}}, i8 -1)
// CHECK: @dx.op.bufferUpdateCounter(i32 70, {{.*}}, i8 1)
struct Spark { float3 at; float life; };
ConsumeStructuredBuffer<Spark> Before;
AppendStructuredBuffer<Spark> After;

[numthreads(64, 1, 1)]
void main() {
  Spark spark = Before.Consume();
  if (--spark.life > 0) After.Append(spark);
}
