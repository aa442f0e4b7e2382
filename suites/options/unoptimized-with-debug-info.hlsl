// The build that people debug with: placeholders for statements, and debug intrinsics for variables.
// RUN: %dxc -T cs_6_0 -Od -Zi -Qembed_debug %s | FileCheck %s
// CHECK: @dx.nothing
// CHECK: call void @llvm.dbg.value(
struct Spring { float2 at, speed; };
RWStructuredBuffer<Spring> Springs;
static const float Step = 0.01;

void Advance(inout Spring spring) {
  spring.speed -= spring.at * Step;
  spring.at += spring.speed * Step;
}

[numthreads(32, 1, 1)]
void main(uint i : SV_DispatchThreadID) { Advance(Springs[i]); }
