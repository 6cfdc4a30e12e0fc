// A ball is a triangle that faces the eye. first: centre and radius.
attribute vec4 first;
attribute vec4 paint;

varying vec2 place;
flat varying vec3 color;
// Clip-space z and w: of this point of the triangle, and what the ball's front adds to them.
varying vec2 depth;
flat varying vec2 bulge;

void main() {
  vec3 center = (modelViewMatrix * vec4(first.xyz, 1.0)).xyz;
  float radius = first.w * length(modelViewMatrix[0].xyz);
  vec3 toEye = isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-center);
  vec3 across = normalize(cross(vec3(0.0, 1.0, 0.0), toEye));
  float sine = isOrthographic ? 0.0 : min(radius / length(center), 0.99);
  float reach = radius * inversesqrt(1.0 - sine * sine);
  vec4 clip = projectionMatrix * vec4(center + reach * (position.x * across + position.y * cross(toEye, across)), 1.0);
  place = position.xy;
  color = paint.rgb;
  depth = clip.zw;
  bulge = (projectionMatrix * vec4(radius * toEye, 0.0)).zw;
  gl_Position = layered(clip);
}
