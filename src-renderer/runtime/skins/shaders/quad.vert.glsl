// first: the centre. second and third: from there to the middle of two sides.
attribute vec3 corner;
attribute vec4 first;
attribute vec4 second;
attribute vec4 third;
attribute vec4 paint;

varying vec2 place;
flat varying vec4 color;

void main() {
  vec3 facing = normalize(normalMatrix * cross(second.xyz, third.xyz));
  place = corner.xy;
  color = vec4(mix(paint.rgb, lit(paint.rgb, facing.z < 0.0 ? -facing : facing, 0.0), 0.5), paint.a);
  vec3 point = first.xyz + corner.x * second.xyz + corner.y * third.xyz;
  gl_Position = projectionMatrix * (modelViewMatrix * vec4(point, 1.0));
}
