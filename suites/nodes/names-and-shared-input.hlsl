// Node names, array indices, a shared input and a root table index, which all go into the runtime data.
// RUN: %dxc -T lib_6_8 %s | FileCheck %s
// CHECK-DAG: !{!"Stage", i32 3}
// CHECK-DAG: !{!"Watcher", i32 0}
struct Event { uint code; };
RWBuffer<uint> Seen : register(u0);

[shader("node")] [NodeLaunch("thread")] [NodeID("Stage", 3)] [NodeLocalRootArgumentsTableIndex(5)]
void Third(ThreadNodeInputRecord<Event> event) { Seen[0] = event.Get().code; }

[shader("node")] [NodeLaunch("thread")] [NodeShareInputOf("Stage", 3)]
void Watcher(ThreadNodeInputRecord<Event> event) { Seen[1] = event.Get().code; }
