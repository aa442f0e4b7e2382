// A callable shader that calls another, with a matrix in its parameter.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK: @dx.op.callShader.struct.Layer(i32 159,
struct Layer { float2x2 warp; uint next; bool last; };

[shader("callable")]
void Coat(inout Layer layer) {
  layer.warp = transpose(layer.warp) * 0.5;
  if (!layer.last) CallShader(layer.next, layer);
}
