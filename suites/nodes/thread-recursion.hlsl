// A thread node that sends records to itself.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK: @dx.op.getRemainingRecursionLevels(i32 253)
struct Span { float from, to; };

[shader("node")] [NodeLaunch("thread")] [NodeMaxRecursionDepth(6)]
void Split(ThreadNodeInputRecord<Span> span, [MaxRecords(1)] [NodeID("Split")] NodeOutput<Span> smaller) {
  bool deeper = GetRemainingRecursionLevels() > 0;
  ThreadNodeOutputRecords<Span> next = smaller.GetThreadNodeOutputRecords(deeper);
  if (deeper) {
    next.Get().from = span.Get().from;
    next.Get().to = (span.Get().from + span.Get().to) / 2;
  }
  next.OutputComplete();
}
