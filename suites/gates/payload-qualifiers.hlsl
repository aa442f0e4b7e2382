// Payload access qualifiers are metadata that needs shader model 6.6.
// RUN: %dxc -T lib_6_6 -enable-payload-qualifiers %s | FileCheck %s
// CHECK: !dx.dxrPayloadAnnotations
struct [raypayload] Probe {
  float reach : write(closesthit, miss) : read(caller);
  float scale : write(caller) : read(closesthit, miss);
};

[shader("miss")]
void Far(inout Probe probe) { probe.reach = probe.scale * RayTCurrent(); }
