varying vec3 viewNormal;
flat varying vec4 color;

void main() {
  vec3 normal = normalize(viewNormal);
  writeDepth();
  gl_FragColor = linearToOutputTexel(vec4(lit(color.rgb, normal, fwidth(normal.z)), color.a));
}
