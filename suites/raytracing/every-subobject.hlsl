// Each kind of subobject of tier 1.0 in one library.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s
// CHECK-DAG: GlobalRootSignature Everywhere
// CHECK-DAG: SubobjectToExportsAssociation Binding = { "PerShape", { "Solid", "Shade" } };
// CHECK-DAG: HitGroup Foggy = { HitGroupType = ProceduralPrimitive,
// CHECK-DAG: RaytracingPipelineConfig Depth = { MaxTraceRecursionDepth = 3 };
StateObjectConfig Config = { STATE_OBJECT_FLAGS_ALLOW_LOCAL_DEPENDENCIES_ON_EXTERNAL_DEFINITONS };
GlobalRootSignature Everywhere = { "DescriptorTable(UAV(u0)), SRV(t0)" };
LocalRootSignature PerShape = { "RootConstants(num32BitConstants = 4, b1)" };
SubobjectToExportsAssociation Binding = { "PerShape", "Solid;Shade" };
TriangleHitGroup Solid = { "", "Shade" };
ProceduralPrimitiveHitGroup Foggy = { "Thin", "Shade", "Box" };
RaytracingShaderConfig Sizes = { 16, 8 };
RaytracingPipelineConfig Depth = { 3 };
cbuffer Shape : register(b1) { float4 Colour; };
struct Radiance { float4 rgba; };

[shader("closesthit")]
void Shade(inout Radiance radiance, BuiltInTriangleIntersectionAttributes attributes) { radiance.rgba = Colour; }
