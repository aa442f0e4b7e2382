// A UAV in an amplification shader sets the every-stage flag only up to validator 1.7.
// RUN: %dxc -T as_6_5 %s | FileCheck %s --check-prefix=CHECK --check-prefix=%if dxil-1-8 %{NEW%} %else %{OLD%}
// OLD: UAVs at every shader stage
// NEW-NOT: UAVs at every shader stage
// CHECK: @dx.op.dispatchMesh
RWBuffer<uint> Launches;
struct Ticket { uint number; };

[numthreads(1, 1, 1)]
void main() {
  Ticket ticket;
  InterlockedAdd(Launches[0], 1, ticket.number);
  DispatchMesh(1, 1, 1, ticket);
}
