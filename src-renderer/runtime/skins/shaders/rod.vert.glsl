// A cylinder from y = 0 to 1, laid between two points. first and second: an end and the radius there.
attribute vec4 first;
attribute vec4 second;
attribute vec4 paint;

varying vec3 viewNormal;
flat varying vec3 color;

void main() {
  vec3 span = second.xyz - first.xyz;
  vec3 along = dot(span, span) > 0.0 ? normalize(span) : vec3(0.0, 1.0, 0.0);
  vec3 across = normalize(cross(along, abs(along.z) < 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0)));
  mat3 turn = mat3(across, along, cross(across, along));
  vec4 middle = mix(first, second, position.y);
  viewNormal = normalMatrix * turn * normal;
  color = paint.rgb;
  vec3 point = middle.xyz + turn * vec3(position.x, 0.0, position.z) * middle.w;
  gl_Position = layered(projectionMatrix * modelViewMatrix * vec4(point, 1.0));
}
