// Reads the volume and classifies what it finds. See Encoding and TransferTable for the layouts.
uniform sampler3D surfaceMap;
uniform sampler3D measureMap;
uniform sampler2D table;
uniform vec3 perVoxel;

// Span n covers clamp(x * scale[n] + offset[n], 0, 1) * share[n] of the table.
uniform vec4 valueSpans[6];
uniform vec4 gradientSpans[3];
uniform vec2 firstEntry;
// Turns the stored bend into a signed distance from a boundary's centre, in emphasis distances.
uniform float bendToDistance;

const float BYTE_ZERO = 128.0 / 255.0;

struct Sample {
  float value;
  // Negative where a voxel has no value.
  float gradient;
  float bend;
  // Along the gradient; up to 0.5 long, and shorter where the gradient is weak.
  vec3 direction;
};

// The compiler drops whichever texture a variant makes no use of.
Sample sampleAt(vec3 index) {
  vec3 at = (index + 0.5) * perVoxel;
  vec4 surface = textureLod(surfaceMap, at, 0.0);
  vec2 measures = textureLod(measureMap, at, 0.0).rg;
#if BYTE_VALUES
  return Sample(surface.a, measures.g, measures.r, surface.rgb - BYTE_ZERO);
#else
  return Sample(measures.r, measures.g, surface.a, surface.rgb - BYTE_ZERO);
#endif
}

bool hasValue(Sample found) {
#if BYTE_VALUES
  return true;
#else
  return found.gradient >= 0.0;
#endif
}

float alongSpans(float x, vec4 scale, vec4 offset, vec4 share) {
  return dot(clamp(x * scale + offset, 0.0, 1.0), share);
}

// Premultiplied colour, and opacity per unit distance.
vec4 classify(Sample found) {
  vec2 at = firstEntry;
  at.x += alongSpans(found.value, valueSpans[0], valueSpans[1], valueSpans[2]);
  at.x += alongSpans(found.value, valueSpans[3], valueSpans[4], valueSpans[5]);
#if TABLE_AXES > 1
  at.y += alongSpans(found.gradient, gradientSpans[0], gradientSpans[1], gradientSpans[2]);
  vec4 entry = textureLod(table, at, 0.0);
#else
  vec4 entry = texelFetch(table, ivec2(at.x * TABLE_WIDTH, 0), 0);
#endif
#if TABLE_AXES > 2
  float offCentre = min(abs(found.bend - BYTE_ZERO) * bendToDistance, 1.0);
  entry = mix(entry, textureLod(table, at + vec2(0.0, 0.5), 0.0), offCentre);
#endif
  return hasValue(found) ? entry : vec4(0.0);
}
