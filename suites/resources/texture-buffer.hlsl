// A tbuffer is declared like a cbuffer and read like a buffer.
// RUN: %dxc -T ps_6_0 %s | FileCheck %s
// CHECK: tbuffer
// CHECK: @dx.op.bufferLoad.i32(i32 68,
tbuffer Swatches { float4 Colours[64]; int Shift; };

float4 main(nointerpolation int swatch : SWATCH) : SV_Target { return Colours[swatch + Shift]; }
