varying vec3 viewNormal;
flat varying vec3 color;

void main() {
  gl_FragColor = linearToOutputTexel(vec4(lit(color, normalize(viewNormal)), 1.0));
}
