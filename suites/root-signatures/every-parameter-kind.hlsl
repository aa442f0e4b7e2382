// Constants, root descriptors, a table and a static sampler, checked against the shader's bindings.
// RUN: %dxc -T ps_6_0 %s -Fo %t.dxil
// RUN: %listparts %t.dxil | FileCheck %s
// CHECK: RTS0
#define LAYOUT "RootConstants(num32BitConstants = 1, b0), SRV(t0, space = 1, flags = DATA_STATIC), " \
               "DescriptorTable(SRV(t0, numDescriptors = unbounded, flags = DESCRIPTORS_VOLATILE), " \
               "visibility = SHADER_VISIBILITY_PIXEL), StaticSampler(s0, filter = FILTER_ANISOTROPIC, maxAnisotropy = 8)"
cbuffer Draw : register(b0) { uint Material; };
StructuredBuffer<uint> AlbedoOf : register(t0, space1);
Texture2D Textures[] : register(t0);
SamplerState Aniso : register(s0);

[RootSignature(LAYOUT)]
float4 main(float2 uv : UV) : SV_Target { return Textures[AlbedoOf[Material]].Sample(Aniso, uv); }
