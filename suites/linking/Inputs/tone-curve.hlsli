// A library for other tests to link with.
cbuffer Grading : register(b3) { float WhitePoint; };

export float3 ToneCurve(float3 light) { return light / (light + WhitePoint); }
