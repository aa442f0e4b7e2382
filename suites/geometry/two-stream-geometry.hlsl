// Two streams of different sizes, each with its own dependency table in the pipeline state part.
// RUN: %dxc -T gs_6_0 %s | FileCheck %s
// CHECK: call void @dx.op.emitStream(i32 97, i8 1)
struct Dot { float4 at : SV_Position; };
struct Trail { float4 from : FROM; float4 to : TO; float age : AGE; };

[maxvertexcount(2)]
void main(point Trail seed[1], inout PointStream<Dot> dots, inout PointStream<Trail> trails) {
  Dot shown = { seed[0].to };
  dots.Append(shown);
  trails.Append(seed[0]);
}
