// Reads each channel at a point and classifies what it finds. See Encoding and TransferTable for the layouts.
uniform sampler3D surfaceMaps[CHANNELS];
uniform sampler3D measureMaps[CHANNELS];
uniform sampler2D tables[CHANNELS];
uniform vec3 perVoxel[CHANNELS];

// Span n covers clamp(x * scale[n] + offset[n], 0, 1) * share[n] of the table.
uniform vec4 valueSpans[6 * CHANNELS];
uniform vec4 gradientSpans[3 * CHANNELS];
uniform vec2 firstEntry[CHANNELS];
// Turns the stored bend into a signed distance from a boundary's centre, in emphasis distances.
uniform float bendToDistance[CHANNELS];
// One over the length that opacity is per, in the units of the ray grid's subject space.
uniform float perUnitDistance[CHANNELS];
uniform float isoValue[CHANNELS];

// What differs between channels is compiled in, as masks with a bit for each. Samplers can only be indexed by
// constants, so a macro stands in for the loop over the channels.
#if CHANNELS == 1
#define IS(mask, c) (mask == 1)
#define EACH_CHANNEL(work) work(0)
#else
#define IS(mask, c) ((mask >> c & 1) == 1)
#if CHANNELS == 2
#define EACH_CHANNEL(work) work(0) work(1)
#elif CHANNELS == 3
#define EACH_CHANNEL(work) work(0) work(1) work(2)
#else
#define EACH_CHANNEL(work) work(0) work(1) work(2) work(3)
#endif
// From the ray grid to each channel's own voxels.
uniform mat4 toChannel[CHANNELS];
// The channel whose value takes the gradient's place, or -1.
uniform int secondAxis[CHANNELS];
#endif

const float BYTE_ZERO = 128.0 / 255.0;

struct Sample {
  float value;
  float gradient;
  // Both are up to 0.5 in size, and smaller where the gradient is weak. The direction is along the gradient.
  float bend;
  vec3 direction;
  bool hasValue;
};

// All channels at one point. An entry is premultiplied colour, and opacity per unit distance.
struct Mixture {
  Sample samples[CHANNELS];
  vec4 entries[CHANNELS];
};

// For a GPU that cannot blend floats itself.
vec2 blendedByHand(sampler3D map, vec3 index) {
  ivec3 last = textureSize(map, 0) - 1;
  vec3 inside = clamp(index, vec3(0.0), vec3(last));
  ivec3 low = ivec3(inside);
  vec3 t = inside - vec3(low);
  vec2 sum = vec2(0.0);
  for (int corner = 0; corner < 8; corner++) {
    ivec3 side = ivec3(corner & 1, corner >> 1 & 1, corner >> 2);
    vec3 weights = mix(1.0 - t, t, vec3(side));
    sum += texelFetch(map, min(low + side, last), 0).rg * (weights.x * weights.y * weights.z);
  }
  return sum;
}

// The compiler drops whichever texture a variant makes no use of.
Sample sampleAt(int c, sampler3D surfaceMap, sampler3D measureMap, vec3 index) {
#if CHANNELS > 1
  index = (toChannel[c] * vec4(index, 1.0)).xyz;
#endif
  vec3 at = (index + 0.5) * perVoxel[c];
  vec4 surface = textureLod(surfaceMap, at, 0.0);
  vec2 measures = IS(BLENDED_BY_HAND, c) ? blendedByHand(measureMap, index) : textureLod(measureMap, at, 0.0).rg;
  if (IS(NEAREST, c)) {
    ivec3 voxel = clamp(ivec3(index + 0.5), ivec3(0), textureSize(surfaceMap, 0) - 1);
    if (IS(BYTE_VALUES, c)) surface.a = texelFetch(surfaceMap, voxel, 0).a;
    else measures.r = texelFetch(measureMap, voxel, 0).r;
  }
  // The gradient comes out negative wherever a voxel with no value has a part in it.
  bool hasValue = IS(BYTE_VALUES, c) || measures.g >= 0.0;
#if CHANNELS > 1
  hasValue = hasValue && all(lessThanEqual(abs(at - 0.5), vec3(0.5001)));
#endif
  if (IS(BYTE_VALUES, c)) return Sample(surface.a, measures.g, measures.r - BYTE_ZERO, surface.rgb - BYTE_ZERO, hasValue);
  return Sample(measures.r, measures.g, surface.a - BYTE_ZERO, surface.rgb - BYTE_ZERO, hasValue);
}

float alongSpans(float x, vec4 scale, vec4 offset, vec4 share) {
  return dot(clamp(x * scale + offset, 0.0, 1.0), share);
}

float alongFirstSpan(float x, vec4 scale, vec4 offset, vec4 share) {
  return clamp(x * scale.x + offset.x, 0.0, 1.0) * share.x;
}

// Undoes the weight that the bend is stored with. See `strengthOf` in encoding.ts.
float perStrength(float gradient) {
  float share = clamp(gradient * GRADIENT_HEADROOM, 1e-6, 1.0);
  return inversesqrt(share * sqrt(share));
}

vec4 classify(int c, sampler2D table, Sample found) {
  vec2 at = firstEntry[c];
  if (IS(EVEN_TABLE, c)) {
    at.x += alongFirstSpan(found.value, valueSpans[6 * c], valueSpans[6 * c + 1], valueSpans[6 * c + 2]);
    at.y += alongFirstSpan(found.gradient, gradientSpans[3 * c], gradientSpans[3 * c + 1], gradientSpans[3 * c + 2]);
  } else {
    at.x += alongSpans(found.value, valueSpans[6 * c], valueSpans[6 * c + 1], valueSpans[6 * c + 2]);
    at.x += alongSpans(found.value, valueSpans[6 * c + 3], valueSpans[6 * c + 4], valueSpans[6 * c + 5]);
    at.y += alongSpans(found.gradient, gradientSpans[3 * c], gradientSpans[3 * c + 1], gradientSpans[3 * c + 2]);
  }
  vec4 entry = IS(HAS_ROWS, c) ? textureLod(table, at, 0.0) : texelFetch(table, ivec2(at.x * FLAT_TABLE_WIDTH, 0), 0);
  if (IS(HAS_EMPHASIS, c)) {
    float offCentre = min(abs(found.bend) * bendToDistance[c] * perStrength(found.gradient), 1.0);
    entry = mix(entry, IS(CLEAR_OFF_CENTRE, c) ? vec4(0.0) : textureLod(table, at + vec2(0.0, 0.5), 0.0), offCentre);
  }
  return found.hasValue && !IS(HIDDEN, c) ? entry : vec4(0.0);
}

// A channel's sample as its function sees it.
Sample withSecondAxis(Mixture mixture, int c) {
  Sample found = mixture.samples[c];
#if CHANNELS > 1
  for (int other = 0; other < CHANNELS; other++) {
    if (!IS(PAIRED, c) || other != secondAxis[c]) continue;
    found.gradient = mixture.samples[other].value;
    found.hasValue = found.hasValue && mixture.samples[other].hasValue;
  }
#endif
  return found;
}

#define SAMPLE(c) mixture.samples[c] = sampleAt(c, surfaceMaps[c], measureMaps[c], index);
#define CLASSIFY(c) mixture.entries[c] = classify(c, tables[c], withSecondAxis(mixture, c));

Mixture mixtureAt(vec3 index) {
  Mixture mixture;
  EACH_CHANNEL(SAMPLE)
  EACH_CHANNEL(CLASSIFY)
  return mixture;
}

// The optical depth of one unit of length.
float extinctionOf(Mixture mixture, int c) {
  return -log(max(1.0 - mixture.entries[c].a, 1e-30)) * perUnitDistance[c];
}

// The first channel whose isosurface holds the point, or -1.
int channelInside(Mixture mixture) {
  int inside = -1;
  for (int c = CHANNELS - 1; c >= 0; c--) {
    Sample found = mixture.samples[c];
    if (found.value >= isoValue[c] && found.hasValue && !IS(HIDDEN, c)) inside = c;
  }
  return inside;
}
