// A pixel's ray in index space, its samples, and the leaps between those that can be seen.

// Each takes (screen x, screen y, 1). A ray's parameter is the distance in front of the camera.
uniform mat3 rayOrigins;
uniform mat3 rayDirections;
uniform vec2 nearAndFar;
// Depth is (x·t + y) / (z·t + w), or log2(1 + t) times logDepth if that is not 0.
uniform vec4 depthCurve;
uniform float logDepth;

uniform vec3 volumeSize;
uniform vec3 occupiedLow;
uniform vec3 occupiedHigh;
// The clip planes, then the sides of the crop box. The positive side stays.
uniform vec4 planes[MAX_PLANES];
uniform int planeCount;
uniform int clipCount;
uniform float samplesPerVoxel;
uniform usampler3D clearanceMap;

struct Ray {
  vec3 origin;
  vec3 direction;
  // Where it enters and leaves what remains of the volume.
  vec2 span;
  // Whether it does so through a clip plane.
  bvec2 cut;
  vec3 entryNormal;
};

// Sample n lies at start + n * step, whatever is skipped.
struct Course {
  vec3 start;
  vec3 step;
  // The ray's parameter at sample 0, and from one sample to the next.
  float from;
  float pace;
};

float depthAt(float t) {
  if (logDepth > 0.0) return log2(1.0 + t) * logDepth;
  return (depthCurve.x * t + depthCurve.y) / (depthCurve.z * t + depthCurve.w);
}

float distanceAt(float depth) {
  if (logDepth > 0.0) return exp2(depth / logDepth) - 1.0;
  return (depthCurve.y - depth * depthCurve.w) / (depth * depthCurve.z - depthCurve.x);
}

float leastOf(vec3 v) {
  return min(v.x, min(v.y, v.z));
}

vec2 crossBox(vec3 origin, vec3 direction, vec3 low, vec3 high) {
  vec3 a = (low - origin) / direction;
  vec3 b = (high - origin) / direction;
  return vec2(-leastOf(-min(a, b)), leastOf(max(a, b)));
}

void clip(inout Ray ray, vec4 plane, bool isCut) {
  float height = dot(plane.xyz, ray.origin) + plane.w;
  float climb = dot(plane.xyz, ray.direction);
  float t = -height / (climb == 0.0 ? 1e-20 : climb);
  if (climb >= 0.0 && t > ray.span.x) {
    ray.span.x = t;
    ray.cut.x = isCut;
    ray.entryNormal = plane.xyz;
  } else if (climb < 0.0 && t < ray.span.y) {
    ray.span.y = t;
    ray.cut.y = isCut;
  }
}

Ray rayThrough(vec2 screen) {
  vec3 origin = rayOrigins * vec3(screen, 1.0);
  vec3 direction = rayDirections * vec3(screen, 1.0);
  direction = mix(direction, vec3(1e-12), lessThan(abs(direction), vec3(1e-12)));
  vec2 box = crossBox(origin, direction, vec3(-0.5), volumeSize - 0.5);
  vec2 span = vec2(max(box.x, nearAndFar.x), min(box.y, nearAndFar.y));
  vec3 outwards = (origin + direction * span.x + 0.5) / volumeSize - 0.5;
  vec3 side = step(-leastOf(-abs(outwards)), abs(outwards));
  Ray ray = Ray(origin, direction, span, bvec2(false), side);
  for (int n = 0; n < planeCount; n++) clip(ray, planes[n], n < clipCount);
  return ray;
}

// Each square of four pixels starts at the four quarters of a step, shifted at random, which dissolves
// wood-grain rings. Any regular pattern would beat against a surface's slope and make rings of its own.
float jitter() {
  uvec2 pixel = uvec2(gl_FragCoord.xy);
  uint hash = (pixel.x >> 1) * 0x9e3779b1u + (pixel.y >> 1) * 0x85ebca77u;
  hash = (hash ^ (hash >> 15)) * 0x2c1b3c6du;
  hash = (hash ^ (hash >> 12)) * 0x297a2d39u;
  uint quarter = 2u * ((pixel.x ^ pixel.y) & 1u) + (pixel.y & 1u);
  return fract(float(quarter) / 4.0 + float(hash >> 16) / 65536.0);
}

Course courseOf(Ray ray) {
  float pace = 1.0 / (length(ray.direction) * samplesPerVoxel);
  float from = ray.span.x + jitter() * pace;
  return Course(ray.origin + from * ray.direction, ray.direction * pace, from, pace);
}

// The first sample worth taking, and the one after the last.
vec2 samplesOf(Ray ray, Course course) {
  vec2 occupied = crossBox(course.start, course.step, occupiedLow, occupiedHigh);
  return ceil(vec2(max(occupied.x, 0.0), min(occupied.y, (ray.span.y - course.from) / course.pace)));
}

// What a ray needs to leap from brick to brick, worked out once.
struct Leaps {
  // The course in bricks.
  vec3 start;
  vec3 step;
  // The samples from one side of a brick to the other, and the sample at which the ray enters brick 0 on each axis.
  vec3 perBrick;
  vec3 entry;
  // Where the ray's heading has its bits in the map.
  uint shift;
};

Leaps leapsOf(Course course) {
  vec3 isDown = vec3(lessThan(course.step, vec3(0.0)));
  vec3 perBrick = BRICK / course.step;
  vec3 entry = isDown * perBrick - course.start / course.step;
  return Leaps(course.start / BRICK, course.step / BRICK, perBrick, entry, uint(dot(isDown, vec3(4.0, 8.0, 16.0))));
}

// The first sample from n on that lies in an occupied brick.
float skipEmpty(Leaps leaps, float n, float end) {
  int clear;
  do {
    ivec3 brick = ivec3(leaps.start + n * leaps.step);
    clear = int(texelFetch(clearanceMap, brick, 0).r >> leaps.shift) & 15;
    float exit = leastOf(vec3(brick) * leaps.perBrick + leaps.entry + float(clear) * abs(leaps.perBrick));
    n = clear == 0 ? n : max(n + 1.0, ceil(exit - 0.01));
  } while (clear != 0 && n < end);
  return n;
}
