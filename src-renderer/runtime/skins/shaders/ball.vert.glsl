// A ball is a triangle that faces the eye. first: centre and radius.
attribute vec4 first;
attribute vec4 paint;

varying vec2 place;
flat varying vec4 color;
// Clip-space z and w: of this point of the triangle, and what the ball's front adds to them.
varying vec2 depth;
flat varying vec2 bulge;

void main() {
  // Of the triangle around the unit circle, which costs half the set-up of a square.
  int vertex = gl_VertexID % 3;
  vec2 corner = vertex == 0 ? vec2(2.0, 0.0) : vec2(-1.0, vertex == 1 ? 1.7320508 : -1.7320508);
  vec3 center = (modelViewMatrix * vec4(first.xyz, 1.0)).xyz;
  // The triangle is laid out in the stage's space, where the ball is round. A vector times normalMatrix goes there.
  vec3 eye = (isOrthographic ? vec3(0.0, 0.0, 1.0) : -center) * normalMatrix;
  vec3 toEye = normalize(eye);
  vec3 across = normalize(cross(vec3(0.0, 1.0, 0.0) * normalMatrix, toEye));
  float sine = isOrthographic ? 0.0 : min(first.w / length(eye), 0.99);
  float reach = first.w * inversesqrt(1.0 - sine * sine);
  vec3 offset = reach * (corner.x * across + corner.y * cross(toEye, across));
  gl_Position = projectionMatrix * vec4(center + mat3(modelViewMatrix) * offset, 1.0);
  place = corner;
  color = paint;
  depth = gl_Position.zw;
  bulge = (projectionMatrix * vec4(mat3(modelViewMatrix) * (first.w * toEye), 0.0)).zw;
}
