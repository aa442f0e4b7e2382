// Shared by the two packing tests. In this order the elements leave gaps unless the packer may reorder them.
struct Varyings {
  float fog : FOG;
  float2 uv : UV;
  float2 lightmap : LIGHTMAP;
  float3 normal : NORMAL;
};
