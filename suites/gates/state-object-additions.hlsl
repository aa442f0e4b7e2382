// Validators 1.5 to 1.7 want the tier 1.1 flag on every function once a subobject allows additions.
// RUN: %dxc -T lib_6_3 %s | FileCheck %s --check-prefix=CHECK %if dxil-1-8 %{ %} %else %{ --check-prefix=OLD %}
// OLD: Raytracing tier 1.1 features
// CHECK: StateObjectConfig Growable = { STATE_OBJECT_FLAG_ALLOW_STATE_OBJECT_ADDITIONS };
StateObjectConfig Growable = { STATE_OBJECT_FLAG_ALLOW_STATE_OBJECT_ADDITIONS };
struct Radiance { float3 rgb; };

export float3 Horizon(float up) { return lerp(1, float3(0.3, 0.5, 1), up); }

[shader("miss")]
void Sky(inout Radiance radiance) { radiance.rgb = Horizon(WorldRayDirection().y); }
