varying vec3 viewNormal;
flat varying vec4 color;

void main() {
  writeDepth();
  gl_FragColor = linearToOutputTexel(vec4(lit(color.rgb, normalize(viewNormal)), color.a));
}
