// RUN: %dxc -T lib_6_8 %s
RWBuffer<float> Slopes;

[shader("node")]
[NodeLaunch("coalescing")]
[NumThreads(8, 4, 1)]
void Slope(uint lane : SV_GroupIndex) { Slopes[lane] = ddx_coarse(Slopes[lane + 32]); }
