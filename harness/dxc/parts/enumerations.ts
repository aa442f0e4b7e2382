import { oneOf, someOf, type Format } from './layout.js';

// DXC's names for the numbers that more than one part holds.

export const namesIn = (text: string): string[] => text.trim().split(/\s+/);

export const SHADER_KINDS: readonly string[] = namesIn(`
  Pixel Vertex Geometry Hull Domain Compute Library RayGeneration Intersection AnyHit ClosestHit Miss Callable Mesh
  Amplification Node Invalid`);

export const shaderKind: Format = oneOf(SHADER_KINDS);

export const resourceKind: Format = oneOf(
  namesIn(`
    Invalid Texture1D Texture2D Texture2DMS Texture3D TextureCube Texture1DArray Texture2DArray Texture2DMSArray
    TextureCubeArray TypedBuffer RawBuffer StructuredBuffer CBuffer Sampler TBuffer RTAccelerationStructure
    FeedbackTexture2D FeedbackTexture2DArray`),
);

export const semanticKind: Format = oneOf(
  namesIn(`
    Arbitrary VertexID InstanceID Position RenderTargetArrayIndex ViewPortArrayIndex ClipDistance CullDistance
    OutputControlPointID DomainLocation PrimitiveID GSInstanceID SampleIndex IsFrontFace Coverage InnerCoverage Target
    Depth DepthLessEqual DepthGreaterEqual StencilRef DispatchThreadID GroupID GroupIndex GroupThreadID TessFactor
    InsideTessFactor ViewID Barycentrics ShadingRate CullPrimitive`),
);

export const interpolationMode: Format = oneOf(
  namesIn(`
    Undefined Constant Linear LinearCentroid LinearNoperspective LinearNoperspectiveCentroid LinearSample
    LinearNoperspectiveSample`),
);

export const signatureComponentType: Format = oneOf(
  namesIn('Unknown UInt32 SInt32 Float32 UInt16 SInt16 Float16 UInt64 SInt64 Float64'),
);

export const COMPONENTS = 'xyzw';

export const componentMask: Format = someOf([...COMPONENTS]);
