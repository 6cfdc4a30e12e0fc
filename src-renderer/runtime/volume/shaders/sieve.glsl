// Tells from one texture which samples the transfer function may show. Follows sampling.glsl and ray.glsl.
#if SIEVED
// The scale and the offset that take a stored value to its bin, counted from 1.
uniform vec2 valueToBin;
// For each bin, the least gradient that is shown. No gradient passes in the bins before the first and after the last.
uniform sampler2D leastGradients;

// How many samples are sifted between two looks at the map of empty space, and how many have a bit in one number.
const int BATCH = 6;
const int STRETCH = 31;

bool mayShow(vec3 at) {
  vec2 measures = textureLod(measureMaps[0], at, 0.0).rg;
  float value = IS(BYTE_VALUES, 0) ? textureLod(surfaceMaps[0], at, 0.0).a : measures.r;
  float bin = value * valueToBin.x + valueToBin.y;
#if HAS_ROWS
  return measures.g >= texelFetch(leastGradients, ivec2(clamp(bin, 0.0, BINS + 1.0), 0), 0).r;
#else
  return abs(bin - (1.0 + 0.5 * BINS)) <= 0.5 * BINS;
#endif
}

// Sifts a stretch of samples from n on, and moves n to the first sample after it that lies in an occupied brick.
// Bit k of the result is set if the kth sample of the stretch may be shown.
uint sift(Course course, Leaps leaps, inout float n, float end) {
  vec3 start = (course.start + 0.5) * perVoxel[0];
  vec3 step = course.step * perVoxel[0];
  float first = n;
  float lastBatch = min(first + float(STRETCH - BATCH + 1), end);
  uint stretch = 0u;
  do {
    uint batch = 0u;
    for (int k = 0; k < BATCH; k++) batch |= mayShow(start + (n + float(k)) * step) ? 1u << k : 0u;
    stretch |= batch << int(n - first);
    n = skipEmpty(leaps, n + float(BATCH), end);
  } while (n < lastBatch);
  return stretch;
}

// Which bit of a power of two is set, read from its exponent as a float.
float numberOfBit(uint power) {
  return float(max((floatBitsToInt(float(int(power))) >> 23) - 127, 0));
}
#endif
