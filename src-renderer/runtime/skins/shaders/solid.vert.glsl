// A form that fills the cube from -1 to 1. first: the centre. second and third: the form's X and Y axes.
// Its Z axis is in the fourth numbers of those three.
attribute vec3 corner;
attribute vec4 first;
attribute vec4 second;
attribute vec4 third;
attribute vec4 paint;

varying vec3 viewNormal;
flat varying vec4 color;

void main() {
  vec3 x = second.xyz;
  vec3 y = third.xyz;
  vec3 z = vec3(first.w, second.w, third.w);
  // Under an uneven stretch, normals follow the cross products of the axes.
  viewNormal = normalize(normalMatrix * mat3(cross(y, z), cross(z, x), cross(x, y)) * normal);
  color = paint;
  gl_Position = projectionMatrix * (modelViewMatrix * vec4(first.xyz + mat3(x, y, z) * corner, 1.0));
}
