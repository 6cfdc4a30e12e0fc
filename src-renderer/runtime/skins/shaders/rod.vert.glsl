// A cylinder from y = 0 to 1. first: its start and the radius there. second: the way to its end, and that radius.
attribute vec3 corner;
attribute vec4 first;
attribute vec4 second;
attribute vec4 paint;

varying vec3 viewNormal;
flat varying vec4 color;

void main() {
  vec3 span = second.xyz;
  vec3 along = dot(span, span) > 0.0 ? normalize(span) : vec3(0.0, 1.0, 0.0);
  vec3 across = normalize(cross(along, abs(along.z) < 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0)));
  mat3 turn = mat3(across, along, cross(across, along));
  viewNormal = normalMatrix * turn * normal;
  color = paint;
  vec3 point = first.xyz + corner.y * span + turn * vec3(corner.x, 0.0, corner.z) * mix(first.w, second.w, corner.y);
  gl_Position = projectionMatrix * (modelViewMatrix * vec4(point, 1.0));
}
