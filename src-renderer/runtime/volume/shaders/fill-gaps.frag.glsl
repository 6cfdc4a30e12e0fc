// Completes a picture whose rays were cast in a checkerboard. A pixel whose ray an occluder would cut short is
// discarded, and gets a ray of its own afterwards.
uniform sampler2D castColors;
uniform sampler2D castDepths;
// The first and the last pixel that have a ray in those textures, or a neighbour in their row that has.
uniform ivec4 castPixels;
uniform sampler2D occluders;
uniform bool hasOccluders;
// 1 if depth grows with distance, and -1 if it is reversed.
uniform float depthSign;

layout(location = 0) out vec4 color;
layout(location = 1) out vec2 depths;

// The least contrast of an edge that would show teeth.
const float FAINTEST_EDGE = 0.08;

ivec2 texelOf(ivec2 pixel) {
  pixel = clamp(pixel, castPixels.xy, castPixels.zw);
  return ivec2(pixel.x >> 1, pixel.y);
}

vec4 colorAt(ivec2 pixel) {
  return texelFetch(castColors, texelOf(pixel), 0);
}

// The sum of the colours at the same distance on either side of a pixel.
vec4 pairAround(ivec2 pixel, ivec2 offset) {
  return colorAt(pixel - offset) + colorAt(pixel + offset);
}

// The colour of a pixel, from the twelve nearest rays. `across` and `up` lead to the nearest four.
vec4 estimate(ivec2 pixel, ivec2 across, ivec2 up) {
  vec4 left = colorAt(pixel - across);
  vec4 right = colorAt(pixel + across);
  vec4 below = colorAt(pixel - up);
  vec4 above = colorAt(pixel + up);
  vec4 ring = pairAround(pixel, 2 * across + up) + pairAround(pixel, 2 * across - up);
  ring += pairAround(pixel, across + 2 * up) + pairAround(pixel, across - 2 * up);
  // These weights are exact for any cubic surface.
  vec4 curved = (10.0 * (left + right + below + above) - ring) / 32.0;

  // Beside a straight edge they would leave teeth. There the two rays along the edge count alone.
  vec2 change = vec2(distance(left, right), distance(below, above));
  vec4 alongEdge = 0.5 * (change.x < change.y ? left + right : below + above);
  float contrast = max(change.x, change.y);
  bool isStraight = contrast > 4.0 * min(change.x, change.y) + FAINTEST_EDGE;
  bool isSharp = distance(left + right, below + above) > 0.8 * contrast;
  return isStraight && isSharp ? alongEdge : curved;
}

// The depths of a ray, made to grow with distance.
vec3 depthsAt(ivec2 pixel) {
  return depthSign * texelFetch(castDepths, texelOf(pixel), 0).xyz;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  // A pixel that has a ray is its own neighbour on all sides.
  int reach = (pixel.x ^ pixel.y) & 1;
  ivec2 across = ivec2(reach, 0);
  ivec2 up = ivec2(0, reach);

  vec3 left = depthsAt(pixel - across);
  vec3 right = depthsAt(pixel + across);
  vec3 below = depthsAt(pixel - up);
  vec3 above = depthsAt(pixel + up);
  vec3 nearest = min(min(left, right), min(below, above));
  vec3 farthest = max(max(left, right), max(below, above));

  // The rays went through all occluders, so one that stands within what they saw calls for another.
  float occluder = depthSign * texelFetch(occluders, pixel, 0).r;
  if (hasOccluders && occluder > nearest.x && occluder < farthest.z) discard;
  color = estimate(pixel, across, up);
  depths = depthSign * vec2(nearest.x, farthest.y);
}
