// Casts one ray. Follows sampling.glsl, ray.glsl, sieve.glsl and lighting.glsl.
uniform sampler2D occluders;
uniform bool hasOccluders;
// Take a stored value to its place in the volume's range, 0 to 1.
uniform vec2 valueWindow[CHANNELS];
uniform vec3 isoColor[CHANNELS];
uniform float sliceOpacity;
// The pixels across the viewport, and whether only the black squares of a checkerboard get a ray, packed side by side.
uniform vec2 pixelCounts;
uniform bool isCheckered;

// Premultiplied sRGB.
layout(location = 0) out vec4 color;
// The depth of the first thing seen, of where the ray is half spent, and of the last thing seen.
layout(location = 1) out vec4 depths;

const float SEEN = 0.004;
const float OPAQUE = 0.98;
const float NEVER = 1e9;
// How many samples are searched between two looks at the map of empty space.
const float RUN = BRICK;

// What a ray has met so far. Places are sample numbers.
struct Gathered {
  vec4 color;
  float first;
  float middle;
  float last;
};

void layBehind(inout Gathered sum, vec4 layer, float n) {
  sum.first = sum.color.a < SEEN ? n : sum.first;
  sum.middle = sum.color.a < 0.5 ? n : sum.middle;
  sum.last = layer.a > 0.0 ? n : sum.last;
  sum.color += layer * (1.0 - sum.color.a);
}

// An occluder ends a ray only once the ray has met something. One in front of all that is visible is left to
// the depth test, which is sharp at any resolution and smooth at its edges.
float endFor(Gathered sum, float occluder, float end) {
  return sum.color.a >= SEEN && sum.first < occluder ? min(occluder, end) : end;
}

float levelOf(Mixture mixture, int c) {
  return clamp(mixture.samples[c].value * valueWindow[c].x + valueWindow[c].y, 0.0, 1.0);
}

#if MODE == COMPOSITE
#if CHANNELS == 1
// The premultiplied colour and the opacity of one step of a ray.
vec4 stepAt(vec3 index, View view, float stepLength) {
  Mixture mixture = mixtureAt(index);
  vec4 entry = mixture.entries[0];
  vec3 direction = mixture.samples[0].direction;
  float opacity = entry.a > 0.0 ? 1.0 - pow(max(1.0 - entry.a, 1e-30), stepLength * perUnitDistance[0]) : 0.0;
  vec2 light = illuminate(view, direction, exposureAt(view, index, direction));
  return vec4(entry.rgb * (light.x / max(entry.a, 1e-9)) + light.y, 1.0) * opacity;
}
#else
// The channels' extinctions add up, and each gives its colour by its share of them, so their order is of no account.
vec4 stepAt(vec3 index, View view, float stepLength) {
  Mixture mixture = mixtureAt(index);
  float extinctions[CHANNELS];
  float total = 0.0;
  float strongest = 0.0;
  vec3 direction = vec3(0.0);
  for (int c = 0; c < CHANNELS; c++) {
    extinctions[c] = extinctionOf(mixture, c);
    total += extinctions[c];
    direction = extinctions[c] > strongest ? mixture.samples[c].direction : direction;
    strongest = max(strongest, extinctions[c]);
  }
  if (total <= 0.0) return vec4(0.0);
  vec2 exposure = exposureAt(view, index, direction);
  vec3 lit = vec3(0.0);
  float gloss = 0.0;
  for (int c = 0; c < CHANNELS; c++) {
    vec2 light = illuminate(view, mixture.samples[c].direction, exposure) * extinctions[c];
    lit += mixture.entries[c].rgb * (light.x / max(mixture.entries[c].a, 1e-9));
    gloss += light.y;
  }
  lit = ADDITIVE == 1 ? min(lit / strongest, 1.0) : lit / total;
  return vec4(lit + gloss / total, 1.0) * (1.0 - exp(-total * stepLength));
}
#endif

void march(inout Gathered sum, Ray ray, Course course, float occluder) {
  View view = viewAlong(ray.direction);
  float stepLength = length(indexToSubject * course.step);
  Leaps leaps = leapsOf(course);
  vec2 samples = samplesOf(ray, course);
  float end = endFor(sum, occluder, samples.y);
  float n = skipEmpty(leaps, samples.x, end);
  while (n < end && sum.color.a < OPAQUE) {
#if SIEVED
    // Most samples of an occupied brick are clear. So a stretch of them is first sifted by value alone, and then
    // those that are left are classified and lit. Neighbouring pixels thus do the same kind of work at the same time.
    float first = n;
    uint left = sift(course, leaps, n, end);
    do {
      uint next = left & -left;
      float taken = first + numberOfBit(next);
      vec4 layer = stepAt(course.start + taken * course.step, view, stepLength);
      layBehind(sum, next != 0u && taken < end ? layer : vec4(0.0), taken);
      end = endFor(sum, occluder, end);
      left ^= next;
    } while (left != 0u && sum.color.a < OPAQUE);
#else
    // Runs of one length keep neighbouring pixels in step, which is worth a few needless samples.
    float runEnd = n + ceil(BRICK * max(1.0, 0.5 * samplesPerVoxel));
    do {
      vec4 layer = stepAt(course.start + n * course.step, view, stepLength);
      layBehind(sum, n < end ? layer : vec4(0.0), n);
      end = endFor(sum, occluder, end);
      n++;
    } while (n < min(runEnd, end) && sum.color.a < OPAQUE);
    n = skipEmpty(leaps, n, end);
#endif
  }
  // What lies beyond is taken to look like what came before.
  if (sum.color.a >= OPAQUE) sum.color /= sum.color.a;
}
#endif

#if MODE == MAXIMUM
void march(inout Gathered sum, Ray ray, Course course, float occluder) {
  vec2 samples = samplesOf(ray, course);
  Leaps leaps = leapsOf(course);
  float n = samples.x;
  float end = endFor(sum, occluder, samples.y);
  float first = NEVER;
  float peak = 0.0;
  float highest = 0.0;
  // Each channel keeps its own maximum, and these add up as light does.
  vec4 maxima[CHANNELS];
  for (int c = 0; c < CHANNELS; c++) maxima[c] = vec4(0.0);
  while (n < end) {
    n = skipEmpty(leaps, n, end);
    for (float runEnd = n + RUN; n < min(runEnd, end); n++) {
      Mixture mixture = mixtureAt(course.start + n * course.step);
      for (int c = 0; c < CHANNELS; c++) {
        vec4 entry = mixture.entries[c];
        float level = levelOf(mixture, c);
        if (entry.a > 0.0 && level > maxima[c].a) {
          maxima[c] = vec4(entry.rgb / entry.a, 1.0) * level;
          peak = level > highest ? n : peak;
          highest = max(highest, level);
          first = min(first, n);
        }
      }
      end = first < occluder ? min(end, occluder) : end;
    }
  }
  vec3 light = vec3(0.0);
  for (int c = 0; c < CHANNELS; c++) light += maxima[c].rgb;
  light = min(light, 1.0);
  vec4 brightest = vec4(light, max(highest, -leastOf(-light)));
  layBehind(sum, vec4(0.0), first);
  first = sum.first;
  layBehind(sum, brightest, peak);
  sum.first = first;
}
#endif

#if MODE == ISOSURFACE
bool isInside(Course course, float n) {
  return channelInside(mixtureAt(course.start + n * course.step)) >= 0;
}

float firstInside(Course course, vec2 samples) {
  Leaps leaps = leapsOf(course);
  float n = samples.x;
  float hit = NEVER;
  while (n < min(samples.y, hit)) {
    n = skipEmpty(leaps, n, samples.y);
    for (float runEnd = min(n + RUN, samples.y); n < min(runEnd, hit); n++) {
      if (isInside(course, n)) hit = n;
    }
  }
  return hit;
}

void march(inout Gathered sum, Ray ray, Course course, float occluder) {
  float entry = (ray.span.x - course.from) / course.pace;
  bool isCap = isInside(course, entry);
  float inside = isCap ? entry : firstInside(course, samplesOf(ray, course));
  if (inside >= endFor(sum, occluder, NEVER)) return;
  float outside = max(inside - 1.0, entry);
  for (int halving = 0; halving < 6; halving++) {
    float middle = (inside + outside) * 0.5;
    if (isInside(course, middle)) inside = middle;
    else outside = middle;
  }
  vec3 index = course.start + inside * course.step;
  Mixture mixture = mixtureAt(index);
  int channel = max(channelInside(mixture), 0);
  vec3 normal = isCap ? ray.entryNormal * subjectToIndex : mixture.samples[channel].direction;
  normal /= max(length(normal), 1e-9);
  View view = viewAlong(ray.direction);
  vec2 light = illuminate(view, normal, exposureAt(view, index, normal));
  layBehind(sum, vec4(isoColor[channel] * light.x + light.y, 1.0), inside);
}
#endif

#if SLICED
// The scan in grey, tinted where the transfer function shows it. The lowest values, usually air, are clear.
void addSlice(inout Gathered sum, Ray ray, Course course, float t, float occluder) {
  Mixture mixture = mixtureAt(ray.origin + t * ray.direction);
  float level = mixture.samples[0].hasValue ? levelOf(mixture, 0) : 0.0;
  float opacity = smoothstep(0.02, 0.08, level);
  vec4 tints = vec4(0.0);
  float grey = 1.0;
  for (int c = 0; c < CHANNELS; c++) {
    vec4 entry = mixture.entries[c];
    float cover = 0.8 * sqrt(entry.a);
    tints += vec4(entry.rgb / max(entry.a, 1e-9), 1.0) * cover;
    grey *= 1.0 - cover;
    if (c > 0) opacity = max(opacity, cover);
  }
  vec3 tinted = mix(tints.rgb / max(tints.a, 1e-9), vec3(level), grey);
  opacity *= sliceOpacity;
  float n = (t - course.from) / course.pace;
  if (n < endFor(sum, occluder, NEVER)) layBehind(sum, vec4(tinted, 1.0) * opacity, n);
}
#endif

void main() {
  vec2 pixel = floor(gl_FragCoord.xy);
  if (isCheckered) pixel.x = 2.0 * pixel.x + mod(pixel.y, 2.0);
  vec2 screen = (pixel + 0.5) / pixelCounts;
  Ray ray = rayThrough(screen);
  Course course = courseOf(ray);
  Gathered sum = Gathered(vec4(0.0), NEVER, NEVER, -NEVER);
  if (ray.span.x < ray.span.y) {
    float occluder = NEVER;
    if (hasOccluders) occluder = (distanceAt(textureLod(occluders, screen, 0.0).r) - course.from) / course.pace;
#if SLICED
    if (ray.cut.x) addSlice(sum, ray, course, ray.span.x, occluder);
#endif
    march(sum, ray, course, occluder);
#if SLICED
    if (ray.cut.y) addSlice(sum, ray, course, ray.span.y, occluder);
#endif
  }
  vec3 places = vec3(sum.color.a < SEEN ? NEVER : sum.first, sum.color.a < 0.5 ? NEVER : sum.middle, sum.last);
  vec3 distances = clamp(course.from + places * course.pace, nearAndFar.x, nearAndFar.y);
  color = sum.color;
  depths = clamp(vec4(depthAt(distances.x), depthAt(distances.y), depthAt(distances.z), 0.0), 0.0, 1.0);
}
